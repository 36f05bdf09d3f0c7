import json
import sys
from pathlib import Path

import pytest

from eifler import Beam, DeckError, parse_deck, printout
from eifler.hinge.solve import solve
from eifler.hinge.tasks import tasks_of
from eifler.inputs.declare import specs
from eifler.runs.request import named_by

ROOT = Path(__file__).resolve().parent.parent
CASES, INPUTS, OUTPUTS = ROOT / "tests" / "cases", ROOT / "inputs", ROOT / "outputs"
HARD = ROOT / "tests" / "hard"
FAULTS = sorted((INPUTS / "faults").glob("*.nml"))
MATCHED = sorted(path.stem for path in CASES.glob("*.out"))
STALLS = ["stall-compression-zone", "stall-crack-spacing", "stall-negative"]
COMMAND = [sys.executable, "-m", "eifler"]

DECK = """\
&BALKEN
  B = 320.
  D = 320.
  BL = 3750.
/
&BETON
  BETAW = 31.
/
&BEWEHRUNG
  BET02 = 430.
  BETZ = 530.
  M = 14.
  DS = 16.
  NA = 2
/
&VERBUND
  KBUND = 0.8
/
"""


def slow(*values):
    """One case of a parametrized test that `make test` leaves out."""
    return pytest.param(*values, marks=pytest.mark.slow)


def shipped(name):
    """The deck of this name, in whichever folder of inputs/ it stands."""
    [path] = INPUTS.rglob(f"{name}.nml")
    return path


def beam(**changes):
    """Tafel 6 with two bars of 16 mm."""
    tafel_6 = {"b": 320, "d": 320, "bl": 3750, "betaw": 31, "bet02": 430, "betz": 530, "m": 14}
    return Beam(**tafel_6 | {"ds": 16, "na": 2} | changes)


def edited(old, new):
    assert old in DECK
    return DECK.replace(old, new, 1)


def text_of(beams, **options):
    return printout(beams, **options)


def refusal(text, **options):
    with pytest.raises(DeckError) as caught:
        parse_deck(text, name="deck.nml", **options)
    return str(caught.value)


def strict_json(text):
    return json.loads(text, parse_constant=lambda name: pytest.fail(f"{name} in JSON"))


def as_namelist(inputs):
    """A deck that reads back as these inputs."""
    groups = {}
    for name, spec in specs(type(inputs)).items():
        lines, value = groups.setdefault(spec.group or inputs.group, []), getattr(inputs, name)
        if value == spec.default:
            continue
        if len(spec.shape) == 2:
            rows = [(j, row) for j, row in enumerate(value, 1) if row != spec.default[j - 1]]
            lines += [f"  {name.upper()}({j},:) = {', '.join(map(repr, row))}" for j, row in rows]
        else:
            lines.append(
                f"  {name.upper()} = {', '.join(map(repr, value if spec.shape else [value]))}"
            )
    return "".join("\n".join([f"&{name}", *lines, "/\n"]) for name, lines in groups.items())


def solve_all(beams, refined=False, trace=False):
    """Each beam with its working."""
    return (solve(task, named_by(refined), trace) for task in tasks_of(beams))
