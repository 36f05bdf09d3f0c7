"""From the bytes of a file, however an editor saved them, to plain lines."""

import codecs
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


def plain_text(data: bytes | str, source: str) -> str:
    """The text with \\n for line ends, ordinary blanks, and no invisible marks."""

    def refuse(cause: str) -> DeckError:
        return DeckError(Finding(cause).located(source))

    if len(data) > MOST_BYTES:
        raise refuse(f"the deck is over the limit of 1 MB ({MOST_BYTES:,} bytes)")
    try:
        text = data if isinstance(data, str) else _decode(data)
    except UnicodeError:
        cause = "the file is marked as UTF-16 or UTF-32, but damaged or partly in another encoding"
        raise refuse(f"{cause}; save all of it as UTF-8") from None
    if "\0" in text:
        raise refuse("NUL bytes: not text, or UTF-16 without its byte-order mark; save as UTF-8")
    text = _BLANKS.sub(" ", _LINE_ENDS.sub("\n", _INVISIBLE.sub("", text)))
    if "\x1a" in text[len(text.rstrip("\x1a \t\n")) :]:
        text = text[: text.index("\x1a", len(text.rstrip("\x1a \t\n")))]
    if not text.strip():
        raise refuse("the deck is empty; --template prints one to start from")
    return text


def minus_note(line: int) -> Finding:
    """The note for a typographic minus, as pasted from a PDF."""
    return Finding("a typographic minus or dash is read as '-'", line)


def _decode(data: bytes) -> str:
    for marks, encoding in _MARKS:
        if data.startswith(marks):
            return _without_hidden_input(data.decode(encoding))
    # Line by line, since pasting can leave two encodings in one file.
    return "".join(map(_decode_line, data.splitlines(keepends=True)))


def _without_hidden_input(text: str) -> str:
    """Input appended in another encoding would pass for a title in Chinese letters."""
    for garbled in _WIDE_LETTERS.findall(text):
        for order in ("utf-16-le", "utf-16-be"):
            narrow = garbled.encode(order).replace(b"\0", b"")
            if _INPUT_BYTES.search(re.sub(rb"(?m)^[ \t]*[!#].*", b"", narrow)):
                raise UnicodeError
    return text


def _decode_line(line: bytes) -> str:
    try:
        return line.decode("utf-8")
    except UnicodeDecodeError:
        # Other code pages differ only in letters, and those can stand only in comments.
        return line.removeprefix(codecs.BOM_UTF8).decode("cp1252", "replace")
