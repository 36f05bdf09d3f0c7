"""Every computed number leads from the printout to the trace, and on to its line of the port."""

import inspect
import re
from importlib import import_module

import pytest

from eifler import printout
from tests.helpers import ROOT, beam

PAGE = (ROOT / "docs" / "printout.md").read_text("utf-8")
ROWS = re.findall(
    r"(?m)^\| (`.*?`) \| .* \| (?:.*; )?(EI\w+) ([\d-]+) \| "
    r"\[`(\w+)`\]\(\.\./eifler/port/(\w+)\.py",
    PAGE,
)
COMPUTED = {label for row in ROWS for label in re.findall(r"`(.*?)`", row[0])}
ECHOES = set(re.findall(r"(?m)^\| `(.*?)` \| [^|]* \|$", PAGE))
KINDS = {
    "third cracks": beam(),
    "no third cracks": beam(ds=10),
    "one crack": beam(ds=8),
    "no yield": beam(ds=28, na=4, betaw=25),
    "a point load": beam(q=1, bl=1200, na=5),
    "a given spacing": beam(arein=150),
    "given depth and strength": beam(heiga=280, betbz=2.5),
    "a length without bond": beam(kbundr=0.5),
}


def printed_numbers(text):
    """Each label of a beam's printout that has a number, with that number as it is printed."""
    found = dict(re.findall(r"([A-Z][A-Z\d-]*)[= ] *(\d+\.\d*)", text))
    for row in re.findall(r"(?m)^ +([\d.]+) +([\d.]+) +([\d.]+) +([\d.]+) +(\d+)$", text):
        found |= zip(("M", "BEZM", "THETA", "MAXSIGMA S", "N RISSE"), row, strict=True)
    return found


def by_kind(kind):
    printed, _, trace = printout(KINDS[kind], trace=True).partition("| TRACE")
    heading, _, below = printed.partition("KRM=")
    numbers = printed_numbers(below) | {"BETABZ": printed_numbers(heading)["BETABZ"]}
    return {label: text for label, text in numbers.items() if label not in ECHOES}, trace


@pytest.mark.parametrize("kind", KINDS)
def test_each_computed_label_has_its_row_and_its_number_in_the_trace(kind):
    numbers, trace = by_kind(kind)
    numbers.pop("AREIN", None)  # an input
    assert set(numbers) <= COMPUTED
    for label, text in numbers.items():
        if label in ("QP", "TAU0", "VERSATZMASS") and not KINDS[kind].q:
            assert re.search(rf"{label}.* are 0 under a uniform load", trace)
            continue
        [line] = re.findall(rf"(?m)^\|   {label}  +.*EI[A-Z1]+ [\d, -]*\d  +(\S.*)", trace)
        traced = float(re.match(r"[\d.]+", line.rpartition(" = ")[2])[0])
        as_printed = {"BETABZ": traced + 0.05, "EPSB0": 1000 * traced}.get(label, traced)
        last_digit = 10.0 ** -len(text.partition(".")[2])
        assert as_printed == pytest.approx(float(text), abs=0.51 * last_digit), label


def test_the_table_has_no_label_that_is_never_printed():
    assert set().union(*(by_kind(kind)[0] for kind in KINDS)) >= COMPUTED


@pytest.mark.parametrize(("labels", "routine", "line", "function", "module"), ROWS)
def test_each_function_exists_and_cites_its_line(labels, routine, line, function, module):
    source = inspect.getsource(getattr(import_module(f"eifler.port.{module}"), function))
    comments = " ".join(re.findall(r'(?s)""".*?"""|#[^\n]*', source))
    assert routine.lower() == module
    assert line in re.findall(r"\d+(?:-\d+)?", re.sub(r"eq\. [\d, a]+", "", comments)), labels
