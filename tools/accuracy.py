"""make accuracy: the error of the 1982 capacity on random beams, for docs/accuracy.md."""

from collections import Counter
from concurrent.futures import ProcessPoolExecutor
from statistics import median

from eifler import Result, compute_all
from eifler.hinge.pictures import RATIO
from eifler.output.files import whole_file
from eifler.plots.charts import Chart, Line, Panel
from eifler.plots.drawing import save
from tools.fortran import ROOT
from tools.random_beams import buildable

SEED, BEAMS = 1983, 1000
SHOWN = 150  # per cent; the picture's axis ends here


def error(result: Result) -> float | None:
    """By how much the 1982 capacity exceeds the refined one, %."""
    if result.rotation_capacity and result.rotation_capacity_1982 is not None:
        return 100 * (result.rotation_capacity_1982 / result.rotation_capacity - 1)
    return None


def main() -> None:
    with ProcessPoolExecutor() as pool:
        results = list(compute_all(buildable(SEED, BEAMS), refined=True, executor=pool))
    print(
        "| Failure | Beams | Median | Above +10 % | Lowest | Highest |\n|---|---|---|---|---|---|"
    )
    lines, hidden = [], 0
    for failure in ("steel", "concrete"):
        pairs = [
            (100 * result.reinforcement_ratio, value)
            for result in results
            if result.failure == failure and (value := error(result)) is not None
        ]
        errors = [value for _, value in pairs]
        print(
            f"| {failure} | {len(errors)} | {median(errors):+.1f} % | {sum(e > 10 for e in errors)}"
            f" | {min(errors):+.0f} % | {max(errors):+.0f} % |"
        )
        ratios, shown = zip(*(pair for pair in pairs if pair[1] <= SHOWN), strict=True)
        hidden += len(pairs) - len(shown)
        lines.append(Line("", ratios, shown, "points", failures=[failure] * len(shown)))
    print("refined:", dict(Counter(result.failure or result.status for result in results)))
    print("no answer in 1982:", sum(result.rotation_capacity_1982 is None for result in results))
    estimates = [
        100 * (r.numerical_error or 0) / r.rotation_capacity for r in results if r.rotation_capacity
    ]
    print(f"estimated error: median {median(estimates):.2f} %, largest {max(estimates):.2f} %")
    caption = f"{BEAMS} random beams; {hidden} lie above {SHOWN} %. Above zero is the unsafe side."
    panel = Panel(RATIO, "1982 capacity over the refined one [%]", lines)
    with whole_file(ROOT / "docs" / "accuracy.png") as file:
        save(Chart("Numerical error of the 1982 program", [panel], caption), file, "png")


if __name__ == "__main__":
    main()
