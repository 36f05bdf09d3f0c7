"""Results never replace an input, whatever its name."""

from eifler.decks.files import printable
from eifler.decks.text import MOST_BYTES
from eifler.inputs.errors import DeckError
from eifler.output.files import would_replace_a_file


def spare_inputs(path: str, writer: str) -> None:
    """Raise DeckError if writing to path would replace a deck, a card file or a table of inputs.

    The writer is what the message blames, such as -o. A pipe or a device is never read.
    """
    if would_replace_a_file(path) and (kind := _kind_of_file(path)):
        cause = f"{writer} would overwrite {printable(path)}, which is {kind}"
        raise DeckError(f"{cause}; name another file, or delete that one first")


def _kind_of_file(path: str) -> str | None:
    from eifler.sheets.kinds import kind_of_input
    from eifler.sheets.workbook import is_workbook

    try:
        with open(path, "rb") as file:
            data = file.read(MOST_BYTES)
            if is_workbook(data):
                data += file.read()
    except OSError:
        return "a file that cannot be read"
    return kind_of_input(data)
