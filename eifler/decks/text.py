"""From the bytes of a file, however an editor saved them, to plain lines."""

import re

from eifler.inputs.errors import DeckError, Finding

MOST_BYTES = 1_000_000
MINUS_SIGNS = re.compile("[\u2010-\u2015\u2212\ufe63\uff0d]")

_LINE_ENDS = re.compile("\r\n?|[\x85\u2028\u2029]")
_BLANKS = re.compile(r"[^\S\n\t]")
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u2060]")
_OTHER_KINDS = {
    rb"(\xef\xbb\xbf)?\s*{\\rtf": "rich text (RTF), so save it as plain text",
    rb"%PDF-": "a PDF, so copy its text into a file of plain text",
    rb"PK\x03\x04.*opendocument\.spreadsheet": "an .ods spreadsheet, so save it as .xlsx or CSV",
    rb"PK\x03\x04|\x1f\x8b|7z\xbc\xaf|Rar!\x1a|BZh\d1AY|\xfd7zXZ": (
        "a zipped file, such as a Word document, so unpack it or save it as plain text"
    ),
    rb"\xd0\xcf\x11\xe0": (
        "an old or encrypted Word or Excel file, so save it as plain text, .xlsx or CSV"
    ),
    rb"\x89PNG|\xff\xd8\xff|GIF8[79]a": "a picture, so type its content as plain text",
    rb"(?i)(\xef\xbb\xbf)?\s*<(!doctype|html|\?xml)": "a web page or XML, so save it as plain text",
    rb" *BALKEN : B/D/L =|{\s*\"format_version\"": "one of our results, so name its deck",
}


def plain_text(data: bytes | str, source: str) -> str:
    """A deck's text with \\n for line ends, ordinary blanks, and no invisible marks."""
    if len(data) > MOST_BYTES:
        raise _refusal(f"the deck is over the limit of 1 MB ({MOST_BYTES:,} bytes)", source)
    text = decoded(data, source)
    text = _BLANKS.sub(" ", _LINE_ENDS.sub("\n", _INVISIBLE.sub("", text)))
    if "\x1a" in text[len(text.rstrip("\x1a \t\n")) :]:
        text = text[: text.index("\x1a", len(text.rstrip("\x1a \t\n")))]
    if not text.strip():
        problem = Finding("the deck is empty").located(source)
        raise DeckError(problem, option="--template prints one to start from")
    return text


def decoded(data: bytes | str, source: str) -> str:
    """The text of bytes with a byte-order mark, or in UTF-8 or a Windows or DOS code page."""
    text = data if isinstance(data, str) else _text_of(data)
    if "\0" in text:
        cause = (
            "NUL bytes: not text, or UTF-16 without its mark, damaged or partly in another encoding"
        )
        raise _refusal(f"{cause}; save it as UTF-8", source)
    return text


def _text_of(data: bytes) -> str:
    import logging

    from bs4 import UnicodeDammit  # only here, since the page has text and no bs4

    logging.getLogger("bs4.dammit").setLevel(logging.ERROR)  # it warns of an empty file
    encodings = ["utf-8", "windows-1252", "windows-1250", "cp850"]  # the last takes any byte
    return UnicodeDammit(data, user_encodings=encodings).unicode_markup or ""


def other_kind(data: bytes | str) -> str | None:
    """What a file is, if its first bytes show that it is no plain text of ours."""
    start = data[:400] if isinstance(data, bytes) else data[:400].encode("latin-1", "replace")
    found = (kind for pattern, kind in _OTHER_KINDS.items() if re.match(pattern, start, re.DOTALL))
    return next(found, None)


def _refusal(cause: str, source: str) -> DeckError:
    return DeckError(Finding(cause).located(source))
