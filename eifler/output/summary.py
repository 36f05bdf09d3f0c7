"""--format summary: a fixed-width table with one line for each beam."""

import os
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from itertools import islice
from statistics import mean, stdev
from textwrap import wrap
from typing import NamedTuple

from wcwidth import wcswidth

from eifler.decks.deck import Deck
from eifler.hinge.labels import bars_text, input_texts, written
from eifler.hinge.ratios import QUANTITIES, ROTATION, Quantity, ratio_of
from eifler.hinge.results import Result
from eifler.hinge.working import Solved
from eifler.inputs.beam import SHOWN_BY_THE_BARS
from eifler.inputs.doubts import AS_GIVEN, DOUBTS, NO_INTERVAL
from eifler.inputs.errors import letters, one_line
from eifler.inputs.method import Method
from eifler.inputs.source import Several, Source, varying
from eifler.output.remedies import in_a_run
from eifler.output.writers import Renderings, Writer
from eifler.port.eiff1 import diameters

WIDTH, FOR_MARKS, LONGEST_TEXT = 120, 10, 32
REFINED_LEGEND = (
    "CAPACITY is converged, and 1982 is what the program of that year gives."
    " OTHER is the capacity with the other crack pattern, where either may occur."
    " EC2 is the design value of Eurocode 2 for steel of that CLASS, for comparison."
    " It has none for class A steel, or for a very deep compression zone."
)
WHAT_IF_LEGEND = (
    "SHARE is the capacity over that of the beam as given. Each line changes one input that the"
    f" report leaves open (docs/accuracy.md). {NO_INTERVAL}"
)

SummaryLine = list[str] | str  # the cells of a row, the last being its notes; or a line of text


class SummaryColumn(NamedTuple):
    heading: str
    unit: str
    width: int
    text: bool = False  # which stands on the left

    def filled(self, cell: str) -> str:
        blanks = " " * (self.width - wcswidth(cell))
        return cell + blanks if self.text else blanks + cell


class BeamCells(NamedTuple):
    """One beam's cells, and what the lines below need of it."""

    cells: list[str]
    notes: tuple[str, ...]
    ratios: list[float | str]  # computed / measured for each quantity, or why there is none
    sample: str  # the sheet, if its ratios stand apart
    what_if: str | None
    capacity: float | None
    other_capacity: float | None


def _column(heading: str, unit: str, cells: Iterable[str], text: bool = False) -> SummaryColumn:
    return SummaryColumn(heading, unit, max(map(wcswidth, (heading, unit, *cells))), text)


_RESULTS = (
    SummaryColumn("SPACING", "mm", 7),
    SummaryColumn("FAILURE", "", 8, text=True),
    SummaryColumn("MOMENT", "kNm", 7),
)
_CAPACITY = SummaryColumn("CAPACITY", "rad", 8)
_OF_1982 = SummaryColumn("1982", "rad", 6)
_CHANGE = SummaryColumn("WHAT IF", "", max(len(doubt.label) for doubt in DOUBTS), text=True)
_SHARE = SummaryColumn("SHARE", "", 5)
_MEASURED = SummaryColumn("MEASURED", "rad", 8)
_OF_REFINED = (
    SummaryColumn("OTHER", "rad", 6),
    SummaryColumn("EC2", "rad", 6),
    SummaryColumn("CLASS", "", 5, text=True),
)


class Summary(Writer):
    """The summary as text. A workbook takes the same entries for its second sheet."""

    def __init__(self, sources: Sequence[Source], method: Method, what_if: bool = False) -> None:
        super().__init__(sources)
        self._method, self._what_if, every = method, what_if, Several(sources)
        is_converged = method is Method.CONVERGED
        origins = list(every.origins())
        files = list(dict.fromkeys(origin.file or "-" for origin in origins))
        self._files = dict(zip(files, _short_paths(files), strict=True))
        self._quantities = [
            each
            for each in QUANTITIES
            if any(each.measured in dict(origin.measured) for origin in origins)
        ]
        who = (
            [_column("FILE", "", self._files.values(), text=True)] if self.has_several_files else []
        )
        names = [(origin.file, _short(origin.name)) for origin in origins if origin.row is not None]
        if len(set(names)) < len(names):
            who.append(_column("ROW", "", (written(origin.row) for origin in origins)))
        if any(name for _, name in names):
            who.append(_column("NAME", "", (name for _, name in names), text=True))
        results = [_bars_column(every), *([_CHANGE] if what_if else []), *_RESULTS]
        results += [_MEASURED] if ROTATION in self._quantities else []
        results += [_CAPACITY, _OF_1982] if is_converged else [_CAPACITY]
        results += [_SHARE] if what_if else []
        results += _OF_REFINED if is_converged else ()
        results += [_column(_word(each), "ratio", ()) for each in self._quantities]
        inputs, self._unshown = _input_columns(every, WIDTH - FOR_MARKS - _span(who + results))
        self._inputs = [column.heading.lower() for column in inputs]
        self.columns = [*who, *inputs, *results]
        self._marks: dict[str, str] = {}  # the letter of each note so far
        self._ratios: dict[str, list[list[float | str]]] = {}  # of each beam, by sample
        self._group: list[BeamCells] = []  # a beam as given, and its changed ones so far

    def render(self, solved: Solved) -> BeamCells:
        task, result = solved.task, solved.result
        ratios = [ratio_of(result, quantity) for quantity in self._quantities]
        cells = {
            "FILE": self._files[task.origin.file or "-"],
            "ROW": written(task.origin.row),
            "NAME": _short(task.origin.name),
            **input_texts(task, self._inputs),
            "BARS": bars_text(task),
            "WHAT IF": result.what_if or "",
            "SHARE": "-",
            **_result_cells(result),
        }
        row = [cells[column.heading] for column in self.columns[: len(self.columns) - len(ratios)]]
        row += ["-" if isinstance(ratio, str) else f"{ratio:.2f}" for ratio in ratios]
        return BeamCells(
            row,
            in_a_run(result.reason, result.notes),
            ratios,
            cells["FILE"] if task.origin.stands_apart else "",
            result.what_if,
            result.rotation_capacity,
            result.other_rotation_capacity,
        )

    def output(self, batches: Iterable[Renderings]) -> Iterator[str]:
        title, blank, headings, units = self.head()
        rule = [*("-" * column.width for column in self.columns), "-----"]
        yield self._text([title, blank, headings, units, rule])
        for batch in batches:
            yield self._text(entry for _, line in batch for entry in self.entries(line))
        yield self._text(self.foot())

    def head(self) -> list[SummaryLine]:
        """What stands above the beams."""
        headings = [*(column.heading for column in self.columns), "NOTES"]
        units = [*(column.unit for column in self.columns), ""]
        return [
            "REFINED" if self._method is Method.CONVERGED else "AS IN 1982",
            "",
            headings,
            units,
        ]

    def entries(self, line: BeamCells) -> Iterator[SummaryLine]:
        """One beam's cells, after the spread of the beam before. Call it for each beam in turn."""
        if line.what_if in (None, AS_GIVEN):
            if self._group:
                yield from (_spread(self._group), "")
            self._group.clear()
            if line.ratios:
                self._ratios.setdefault(line.sample, []).append(line.ratios)
        if line.what_if:
            self._group.append(line)
            line.cells[self.columns.index(_SHARE)] = _share(line.capacity, self._group[0])
        marks = [self._marks.setdefault(n, letters(len(self._marks)).lower()) for n in line.notes]
        yield [*line.cells, ",".join(sorted(marks))]

    def foot(self) -> Iterator[SummaryLine]:
        """What stands below the last beam."""
        if self._group:
            yield _spread(self._group)
        if legend := list(self._legend()):
            yield from ("", *legend)
        if self._quantities:
            which = ", of the beams as given" if self._what_if else ""
            yield from (
                "",
                f"Ratio = computed / measured; scatter = standard deviation / mean{which}",
            )
        for sample, ratios in self._ratios.items():
            if len(self._ratios) > 1:
                yield f"{one_line(sample) or 'All other beams'}:"
            yield from map(_statistics, self._quantities, zip(*ratios, strict=True))

    def _text(self, entries: Iterable[SummaryLine]) -> str:
        lines = (
            each
            if isinstance(each, str)
            else " ".join([*map(SummaryColumn.filled, self.columns, each), each[-1]])
            for each in entries
        )
        return "".join(f"{line.rstrip()}\n" for line in lines)

    def _legend(self) -> Iterator[str]:
        remarks = [WHAT_IF_LEGEND] if self._what_if else []
        remarks += [REFINED_LEGEND] if self._method is Method.CONVERGED else []
        if self._unshown:
            names = ", ".join(self._unshown)
            remarks.append(f"There is no room for {names}, which also vary; --format csv has them.")
        for remark in remarks:
            yield from wrap(remark, WIDTH)
        for note, mark in self._marks.items():
            yield from wrap(note, WIDTH, initial_indent=f"{mark:<3} ", subsequent_indent="    ")


def _result_cells(result: Result) -> dict[str, str]:
    def number(value: float | None, decimals: int) -> str:
        return "-" if value is None else f"{value:.{decimals}f}"

    return {
        "SPACING": "1 crack" if result.crack_pattern == 1 else number(result.crack_spacing, 0),
        "FAILURE": result.failure or "-",
        "MOMENT": number(result.failure_moment and result.failure_moment / 1e6, 1),
        "CAPACITY": number(result.rotation_capacity, 4),
        "MEASURED": number(result.measured_rotation, 4),
        "1982": number(result.rotation_capacity_1982, 4),
        "OTHER": number(result.other_rotation_capacity, 4),
        "EC2": number(result.eurocode_rotation, 4),
        "CLASS": result.eurocode_class or "-",
    }


def _share(capacity: float | None, given: BeamCells) -> str:
    return f"{capacity / given.capacity:.2f}" if given.capacity and capacity is not None else "-"


def _spread(group: list[BeamCells]) -> str:
    """The line that closes a beam of --what-if, with the lowest and highest of either pattern."""
    found = [line.capacity for line in group if line.capacity is not None]
    if not found:
        return "  none is computed"
    others = [line.other_capacity for line in group if line.other_capacity is not None]
    low, high = min(found + others), max(found + others)
    text = f"  lowest {low:.4f} rad, highest {high:.4f} rad"
    if group[0].capacity:
        text += f": {_share(low, group[0])} to {_share(high, group[0])} of the capacity as given"
    missing = len(group) - len(found)
    return f"{text}; {missing} not computed" if missing else text


def _statistics(quantity: Quantity, ratios: Sequence[float | str]) -> str:
    found = [ratio for ratio in ratios if not isinstance(ratio, str)]
    text = f"{_word(quantity):<9} number {len(found)}"
    if found:
        text += f", mean {mean(found):.2f}"
    if len(found) > 1 and mean(found):
        text += f", scatter {stdev(found) / mean(found):.2f}"
    reasons = Counter(ratio for ratio in ratios if isinstance(ratio, str))
    left_out = ", ".join(f"{count} {reason}" for reason, count in reasons.items())
    return f"{text}; left out: {left_out or 'none'}"


def _input_columns(every: Several, room: int) -> tuple[list[SummaryColumn], list[str]]:
    """The columns of the inputs that vary and fit, a study's first; and the names left over."""
    values = every.input_values()
    columns = {
        name: _column(name.upper(), "", map(written, values[name]))
        for name in varying(values)
        if name not in SHOWN_BY_THE_BARS
    }
    decks = [each for each in every.sources if isinstance(each, Deck)]
    chosen = {name for deck in decks for name in deck.study if name in columns}
    for name in sorted(columns, key=lambda name: -len(values[name])):
        if _span([columns[each] for each in {*chosen, name}]) <= room:
            chosen.add(name)
    shown = [column for name, column in columns.items() if name in chosen]
    return shown, [name.upper() for name in columns if name not in chosen]


def _bars_column(every: Several) -> SummaryColumn:
    """The column BARS, made wide enough without computing any beam."""
    values = every.input_values()
    sizes, steps, ends, counts, lasts = (
        [value for value in values[name] if value] for name in ("ds", "dds", "dsn", "na", "ne")
    )
    if sizes and steps and ends:
        for step in steps[:10]:
            sizes += list(islice(diameters(min(sizes), step, max(ends)), 100))
    count = max(len(written(max(counts + lasts, default=0))), 2)
    return SummaryColumn(
        "BARS", "", count + len(" DS=") + max(map(len, map(written, sizes)), default=0)
    )


def _span(columns: list[SummaryColumn]) -> int:
    return sum(column.width + 1 for column in columns)


def _word(quantity: Quantity) -> str:
    return quantity.title.split()[-1].upper()


def _short_paths(paths: list[str]) -> list[str]:
    """The paths, without their folder if all share it."""
    folders = {os.path.dirname(path) for path in paths}
    return [os.path.basename(path) for path in paths] if len(folders) == 1 else paths


def _short(name: str | None) -> str:
    """A user's text on one line, so that it cannot break the table or steer a terminal."""
    text = one_line(name or "")
    return text if len(text) <= LONGEST_TEXT else text[: LONGEST_TEXT - 3] + "..."
