"""From the bytes of a file, however an editor saved them, to plain lines."""

import codecs
import io
import re

from eifler.inputs.errors import DeckError, Finding

MOST_BYTES = 1_000_000
MINUS_SIGNS = re.compile("[\u2010-\u2015\u2212\ufe63\uff0d]")

_MARKS = (  # UTF-32 first: its little-endian mark begins like that of UTF-16
    ((codecs.BOM_UTF32_LE, codecs.BOM_UTF32_BE), "utf-32"),
    ((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE), "utf-16"),
)
_LINE_ENDS = re.compile("\r\n?|[\x85\u2028\u2029]")
_BLANKS = re.compile(r"[^\S\n\t]")
_INVISIBLE = re.compile("[\ufeff\u200b-\u200f\u2060]")
_WIDE_LETTERS = re.compile("[^\0-\xff]{2,}")
_INPUT_BYTES = re.compile(
    rb"[\w)]\s{0,40}=\s{0,40}[-+.]{0,2}\d|\A[ \t]*[-+.]?\d[-+.,\d \t/]*[\r\n]"
)
_MIXED = (
    "the file is marked as UTF-16 or UTF-32, but damaged or partly in another encoding;"
    " save all of it as UTF-8"
)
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
    if isinstance(data, bytes) and _wide_encoding(data) and _hides_input(text):
        raise _refusal(_MIXED, source)
    text = _BLANKS.sub(" ", _LINE_ENDS.sub("\n", _INVISIBLE.sub("", text)))
    if "\x1a" in text[len(text.rstrip("\x1a \t\n")) :]:
        text = text[: text.index("\x1a", len(text.rstrip("\x1a \t\n")))]
    if not text.strip():
        raise _refusal("the deck is empty; --template prints one to start from", source)
    return text


def decoded(data: bytes | str, source: str) -> str:
    """The text of bytes in UTF-8, UTF-16, UTF-32 or the Windows code page."""
    if isinstance(data, str):
        text = data
    elif encoding := _wide_encoding(data):
        try:
            text = data.decode(encoding)
        except UnicodeError:
            raise _refusal(_MIXED, source) from None
    else:  # line by line, since pasting can leave two encodings in one file
        text = "".join(
            map(_decode_line, io.BytesIO(data.replace(b"\r\n", b"\n").replace(b"\r", b"\n")))
        )
    if "\0" in text:
        cause = "NUL bytes: not text, or UTF-16 without its byte-order mark; save as UTF-8"
        raise _refusal(cause, source)
    return text


def other_kind(data: bytes | str) -> str | None:
    """What a file is, if its first bytes show that it is no plain text of ours."""
    start = data[:400] if isinstance(data, bytes) else data[:400].encode("latin-1", "replace")
    found = (kind for pattern, kind in _OTHER_KINDS.items() if re.match(pattern, start, re.DOTALL))
    return next(found, None)


def minus_note(line: int) -> Finding:
    """The note for a typographic minus, as pasted from a PDF."""
    return Finding("a typographic minus or dash is read as '-'", line)


def _refusal(cause: str, source: str) -> DeckError:
    return DeckError(Finding(cause).located(source))


def _wide_encoding(data: bytes) -> str | None:
    return next((encoding for marks, encoding in _MARKS if data.startswith(marks)), None)


def _hides_input(text: str) -> bool:
    """Whether input was appended in another encoding, where it would pass for a title."""
    for garbled in _WIDE_LETTERS.findall(text):
        for order in ("utf-16-le", "utf-16-be"):
            narrow = garbled.encode(order).replace(b"\0", b"")
            if _INPUT_BYTES.search(re.sub(rb"(?m)^[ \t]*[!#].*", b"", narrow)):
                return True
    return False


def _decode_line(line: bytes) -> str:
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        # Other code pages differ only in letters, and those stand only in comments and names.
        return line.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
