"""Open what a user names or hands over, or say why that cannot be done."""

import os
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from typing import IO, Any

from eifler.inputs.errors import DeckError

File = str | os.PathLike[str] | IO[Any]


@contextmanager
def opened(source: File, unnamed: str) -> Iterator[tuple[IO[Any], str]]:
    """The file, and its name for messages. A failure to read it becomes a DeckError."""
    name = unnamed
    try:
        if isinstance(source, str | bytes | os.PathLike):
            name = printable(os.fsdecode(source))
            with open(source, "rb") as file:
                yield file, name
        elif hasattr(source, "read"):
            own = getattr(source, "name", None)
            name = printable(own) if isinstance(own, str) else unnamed
            yield source, name
        else:
            raise DeckError(f"expected a path or an open file, not {type(source).__name__}")
    except DeckError:
        raise
    except UnicodeError as error:
        raise DeckError(f"{name}: cannot be read: {error}; open it in the mode 'rb'") from None
    except (OSError, ValueError) as error:
        if "\\n" in name or ("=" in name and "&" in name and not os.path.exists(name)):
            mend = "use parse_deck, or wrap it in io.StringIO"
            raise DeckError(f"this is the text of a file, not its name; {mend}") from None
        cause = getattr(error, "strerror", None) or error
        mend = _lookalike(name) if isinstance(error, FileNotFoundError) else ""
        raise DeckError(f"{name}: cannot be read: {cause}{mend}") from None


def printable(name: str) -> str:
    return name if name.isprintable() else ascii(name)


def file_of(name: str) -> str | None:
    """The name of the file; None for <stdin> and the like."""
    return None if name.startswith("<") and name.endswith(">") else name


def _lookalike(path: str) -> str:
    """A hint at a file that differs only in its ending, which Windows and macOS hide."""
    folder, wanted = os.path.split(path)
    stems = (wanted.lower(), os.path.splitext(wanted)[0].lower())
    with suppress(OSError):
        for stem in stems:
            for name in sorted(os.listdir(folder or ".")):
                base, ending = os.path.splitext(name.lower())
                same = stem in (name.lower(), base) and ending not in (".out", ".png", ".json")
                if same and name != wanted:
                    return f"; did you mean {printable(os.path.join(folder, name))}?"
    return ""
