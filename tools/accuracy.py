"""make accuracy: the figures that the manual takes from our sample, and docs/accuracy.png."""

from collections import Counter
from collections.abc import Sequence
from concurrent.futures import Executor, ProcessPoolExecutor
from statistics import median
from typing import Any

from eifler import Beam, Result, compute, compute_all, what_if
from eifler.charts.chart import Chart, Line, Panel, Style
from eifler.charts.drawing import save
from eifler.hinge.far_off import is_far_off
from eifler.hinge.solve import solve
from eifler.hinge.tasks import tasks_of
from eifler.inputs.doubts import DOUBTS
from eifler.inputs.method import Method
from eifler.output.files import whole_file
from eifler.pictures.marks import RATIO
from eifler.refined.rotation import capacity, solve_hinge
from tools.fortran import ROOT
from tools.random_beams import buildable
from tools.trends import bond_rows, trend_rows

SEED, BEAMS = 1983, 1000
FINEST = 2e-6  # the tolerance against which the error estimate is checked

Pair = tuple[Result, Result]  # as in 1982, and refined


def both(beams: Sequence[Beam], pool: Executor) -> list[Pair]:
    old, new = (compute_all(beams, refined=each, executor=pool) for each in (False, True))
    return list(zip(old, new, strict=True))


def quotient(pair: Pair) -> float:
    """The capacity of 1982 over the refined one; 0 if either has none."""
    old, new = (each.rotation_capacity for each in pair)
    return old / new if old and new else 0.0


def kind(pair: Pair) -> str:
    old, new = pair
    if old.crack_pattern != new.crack_pattern:
        return "the other crack pattern (F15)"
    if new.crack_pattern == 1:
        return "one crack (F7)"
    return "steel breaks (F1)" if new.failure == "steel" else "all others"


def errors_of_1982(pairs: list[Pair]) -> Panel:
    print("| Beams | Number | Median | Above 1.1 | Lowest | Highest |")
    lines = []
    for label in sorted({kind(pair) for pair in pairs if quotient(pair)}, reverse=True):
        chosen = [pair for pair in pairs if quotient(pair) and kind(pair) == label]
        values = list(map(quotient, chosen))
        print(
            f"| {label} | {len(values)} | {median(values):.2f} | {sum(v > 1.1 for v in values)}"
            f" | {min(values):.2f} | {max(values):.2f} |"
        )
        ratios = [100 * new.reinforcement_ratio for _, new in chosen]
        failures = [str(new.failure) for _, new in chosen]
        lines.append(Line(label, ratios, values, "points", failures=failures))
    print("far off, or missing:", sum(is_far_off(old, new) for old, new in pairs))
    print("no answer in 1982:", sum(bool(old.reason) for old, _ in pairs))
    print("refined:", dict(Counter(new.failure or new.status for _, new in pairs)))
    print("either pattern:", sum(new.other_crack_spacing is not None for _, new in pairs))
    lines.append(Line("no error", (0.1, 1.65), (1, 1), "guide"))
    title = f"{BEAMS} random beams. Above 1 is the unsafe side"
    return Panel(RATIO, "capacity of 1982 / converged capacity [-]", lines, title, log_y=True)


def share_of_the_bound(beam: Beam) -> float:
    """The true numerical error over the one that is claimed."""
    task, result, working, *_ = solve(next(tasks_of(beam)), Method.CONVERGED)
    if not (working and result.rotation_capacity and result.numerical_error):
        return 0.0
    finer = capacity(solve_hinge(task.common(Method.CONVERGED), working.spacing, 0.0, FINEST))
    return abs(finer - result.rotation_capacity) / result.numerical_error


def shares_of_given(beams: Sequence[Beam], pool: Executor) -> list[list[float]]:
    """For each beam that yields as given: the six refined capacities over that one."""
    results = compute_all(what_if(beams), refined=True, executor=pool)
    capacities = [result.rotation_capacity or 0.0 for result in results]
    sevens = (capacities[start : start + 7] for start in range(0, len(capacities), 7))
    return [[each / given for each in six] for given, *six in sevens if given]


def open_inputs(beams: list[Beam], pool: Executor) -> None:
    """How many beams each change of --what-if moves by over 10 %."""
    sample = shares_of_given(beams, pool)
    print(f"| Change | Of {len(sample)} beams | Lowest | Highest |")
    for place, doubt in enumerate(DOUBTS):
        shares = [six[place] for six in sample]
        moved = sum(abs(share - 1) > 0.1 for share in shares)
        print(f"| {doubt.label} | {moved} | {min(shares):.2f} | {max(shares):.2f} |")
    largest = [max(abs(share - 1) for share in six) for six in sample]
    print(f"median of the largest move: {100 * median(largest):.0f} %")


def depth_scan() -> Panel:
    """One beam of today's steel, across the border between two crack patterns."""
    steel: dict[str, Any] = {"bet02": 500, "betz": 540, "epsu": 0.05, "es": 200000}
    depths = range(250, 451, 5)
    beams = [Beam(b=300, d=d, bl=6000, betaw=37, eb=33000, ds=16, na=2, **steel) for d in depths]

    def line(label: str, refined: bool, style: Style) -> Line:
        results = [compute(beam, refined=refined) for beam in beams]
        capacities = [result.rotation_capacity or 0.0 for result in results]
        others = [result.other_rotation_capacity for result in results]
        return Line(label, depths, capacities, style, others=others)

    lines = [line("as in 1982", False, "curve"), line("converged", True, "points")]
    title = "300 mm wide, 2 Ø 16 of steel 500/540"
    return Panel("overall depth D [mm]", "rotation capacity θ [rad]", lines, title)


def main() -> None:
    beams = list(buildable(SEED, BEAMS))
    with ProcessPoolExecutor() as pool:
        pairs = both(beams, pool)
        panels = [errors_of_1982(pairs), depth_scan()]
        claims = [
            100 * (new.numerical_error or 0) / new.rotation_capacity
            for _, new in pairs
            if new.rotation_capacity
        ]
        print(f"estimated error: median {median(claims):.2f} %, largest {max(claims):.2f} %")
        used = max(pool.map(share_of_the_bound, beams, chunksize=20))
        print(f"true error / estimate: at most {used:.2f}")
        open_inputs(beams, pool)
        print("| Change | Steel breaks: lower | Median | Concrete crushes: lower | Median |")
        print(*trend_rows(beams, pool), sep="\n")
        print(*bond_rows(beams, pool), sep="\n")
    with whole_file(ROOT / "docs" / "accuracy.png") as file:
        save(Chart("Numerical error of the 1982 program", panels), file, "png")


if __name__ == "__main__":
    main()
