"""make bench: time whole processes side by side, each writing to a file (docs/speed.md).

A run has the flag --1982, unless its name says otherwise.
"""

import argparse
import ast
import os
import platform
import shutil
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

# Nothing of eifler is imported: a child's peak memory would start from that of this process.
from tools.fortran import ROOT, build_edition

CASES = ROOT / "tests" / "cases"
FORTRANS = ("FORTRAN edition", "listing")

Target = tuple[str, float, str, float]  # name, value, "at most" or "at least", limit


@dataclass
class Run:
    command: list[str | Path]
    cards: tuple[Path, ...] = ()  # FORTRAN is started once for each file
    listing: bool = False  # it reads fort.85, and asks on standard input for a plotter
    package: Path = ROOT
    cold: bool = False  # each time with an empty cache for numba
    seconds: float = float("inf")  # the best so far: whatever disturbs a run only adds time
    megabytes: float = 0.0  # of the largest process

    def measure(self, folder: Path) -> None:
        seconds = 0.0
        for source in self.cards or [Path(os.devnull)]:
            if self.listing:
                shutil.copy(source, folder / "fort.85")
                (folder / "no-plotter").write_text("0\n")
            seconds += self._once(folder, folder / "no-plotter" if self.listing else source)
        self.seconds = min(self.seconds, seconds)

    def _once(self, folder: Path, stdin: Path) -> float:
        environment = {**os.environ, "PYTHONPATH": str(self.package)}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
        if self.cold:
            environment["NUMBA_CACHE_DIR"] = tempfile.mkdtemp(dir=folder)
        with open(stdin) as source, open(folder / "output", "w") as output:
            start = time.perf_counter()
            process = subprocess.Popen(
                self.command,
                stdin=source,
                stdout=output,
                stderr=subprocess.DEVNULL,
                cwd=folder,
                env=environment,
            )
            _, status, usage = os.wait4(process.pid, 0)
            seconds = time.perf_counter() - start
        if status:
            raise SystemExit(f"failed: {self.command}")
        self.megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)
        return seconds


class WithoutTrace(ast.NodeTransformer):
    """Takes the recording out of the port, to show what it costs when it is switched off."""

    def visit_If(self, node: ast.If) -> ast.AST | None:
        return None if ast.unparse(node.test) == "trace" else self.generic_visit(node)


def eifler(deck: Path, *flags: str, cold: bool = False) -> Run:
    return Run([sys.executable, "-m", "eifler", deck, *flags], cold=cold)


def listed(deck: Path, *flags: str, cold: bool = False) -> Run:
    """A run that does only the work of the listing."""
    return eifler(deck, "--1982", *flags, cold=cold)


def python(*arguments: str | Path) -> bytes:
    return subprocess.check_output([sys.executable, *arguments], cwd=ROOT)


def fortran_runs(name: str, cards: tuple[Path, ...], listing: Path | None) -> dict[str, Run]:
    runs = {f"{name}: FORTRAN edition": Run([build_edition()], cards)}
    if listing:
        runs[f"{name}: listing"] = Run([listing.resolve()], cards, listing=True)
    return runs


def small_runs(folder: Path, listing: Path | None) -> dict[str, Run]:
    bare = folder / "bare"
    shutil.copytree(
        ROOT / "eifler", bare / "eifler", ignore=shutil.ignore_patterns("*.nb?", "page")
    )
    for path in (bare / "eifler" / "port").glob("*.py"):
        path.write_text(ast.unparse(WithoutTrace().visit(ast.parse(path.read_text()))))
    wide, plain = CASES / "wide-sweep.nml", "--no-fast"
    return fortran_runs("wide-sweep", (CASES / "wide-sweep.cards",), listing) | {
        "wide-sweep": listed(wide),
        "wide-sweep, 1 job": listed(wide, "--jobs=1"),
        "no recording, 1 job": Run(listed(wide, "--jobs=1").command, package=bare),
        "wide-sweep, no flag, 1 job": eifler(wide, "--jobs=1", plain),
        "standard, no flag": eifler(CASES / "standard.nml"),
        "200 beams, 1 job": listed(folder / "study-200.nml", "--jobs=1", plain),
        "2,000 beams, 1 job": listed(folder / "study-2000.nml", "--jobs=1", plain),
        "2,000 beams, 2 jobs": listed(folder / "study-2000.nml", "--jobs=2", plain),
    }


def small_targets(runs: dict[str, Run]) -> list[Target]:
    def ratio(upper: str, lower: str) -> float:
        return runs[upper].seconds / runs[lower].seconds

    listing, refined, slowest = map(float, python("-m", "tools.beam_times").split())
    print(f"1,000 random beams: {1e3 * listing:.1f} ms each, or {1e3 * refined:.1f} ms refined")
    one_job, few, many = "wide-sweep, 1 job", "200 beams, 1 job", "2,000 beams, 1 job"
    return [
        *(
            (f"{ours} / {fortran}", ratio(ours, f"wide-sweep: {fortran}"), "at most", 30)
            for fortran in FORTRANS
            if f"wide-sweep: {fortran}" in runs
            for ours in ("wide-sweep", one_job)
        ),
        ("standard, no flag: seconds", runs["standard, no flag"].seconds, "at most", 1),
        ("random beams: refined / 1982", refined / listing, "at most", 5),
        ("random beams: slowest refined, seconds", slowest, "at most", 0.5),
        (
            "2,000 beams: speed on 2 jobs / on 1",
            ratio(many, "2,000 beams, 2 jobs"),
            "at least",
            1.5,
        ),
        ("ten times the beams: time", ratio(many, few), "at most", 12),
        ("ten times the beams: memory", runs[many].megabytes / runs[few].megabytes, "at most", 1.5),
        ("--trace off / no recording", ratio(one_job, "no recording, 1 job"), "at most", 1.05),
    ]


def large_runs(folder: Path, listing: Path | None) -> dict[str, Run]:
    python("-m", "eifler", "--compile")
    study, long = folder / "study-20000.nml", folder / "study-200000.nml"
    return fortran_runs("20,000 beams", tuple(folder.glob("*.cards")), listing) | {
        "20,000 beams, 1 job": listed(study, "--jobs=1"),
        "20,000 beams, 2 jobs": listed(study, "--jobs=2"),
        "20,000 beams, no flag, 1 job": eifler(study, "--jobs=1"),
        "2,000 beams, no flag, 1 job": eifler(folder / "study-2000.nml", "--jobs=1"),
        "200,000 beams, 1 job": listed(long, "--jobs=1"),
        "200,000 beams, 2 jobs": listed(long, "--jobs=2"),
    }


def large_targets(runs: dict[str, Run]) -> list[Target]:
    ours, refined = runs["20,000 beams, 1 job"], runs["20,000 beams, no flag, 1 job"]
    one, two = runs["200,000 beams, 1 job"], runs["200,000 beams, 2 jobs"]
    growth = max(
        one.megabytes / ours.megabytes,
        two.megabytes / runs["20,000 beams, 2 jobs"].megabytes,
        refined.megabytes / runs["2,000 beams, no flag, 1 job"].megabytes,
    )
    return [
        *(
            (f"20,000 beams, 1 job / {fortran}", ours.seconds / run.seconds, "at most", 1.6)
            for fortran in FORTRANS
            if (run := runs.get(f"20,000 beams: {fortran}"))
        ),
        ("20,000 beams: no flag / --1982", refined.seconds / ours.seconds, "at most", 4),
        ("200,000 beams: speed on 2 jobs / on 1", one.seconds / two.seconds, "at least", 1.7),
        ("ten times the beams: memory", growth, "at most", 1.1),
    ]


def first_runs(folder: Path, _: Path | None) -> dict[str, Run]:
    """A run that is just large enough to compile. These have no target."""
    study = folder / "study-10000.nml"
    return {
        "10,000 beams, 1 job, empty cache": listed(study, "--jobs=1", cold=True),
        "10,000 beams, 1 job, --no-fast": listed(study, "--jobs=1", "--no-fast"),
    }


def table_runs(folder: Path, _: Path | None) -> dict[str, Run]:
    read = [sys.executable, "-c", "import eifler, sys; eifler.read_table(sys.argv[1])"]
    return {
        f"reading {rows:,} rows, {kind}": Run([*read, folder / f"table-{rows}.{kind}"])
        for kind in ("csv", "xlsx")
        for rows in (2000, 20_000)
    }


def table_targets(runs: dict[str, Run]) -> list[Target]:
    targets = []
    for kind in ("csv", "xlsx"):
        few, many = (runs[f"reading {rows} rows, {kind}"] for rows in ("2,000", "20,000"))
        targets += [
            (f"ten times the rows, {kind}: time", many.seconds / few.seconds, "at most", 12.0),
            (
                f"ten times the rows, {kind}: memory",
                many.megabytes / few.megabytes,
                "at most",
                10.0,
            ),
        ]
    return targets


PARTS = {
    "uncompiled": (small_runs, small_targets, 7),
    "compiled": (large_runs, large_targets, 3),
    "first": (first_runs, lambda _: [], 2),
    "tables": (table_runs, table_targets, 3),
}


def bench(part: str, folder: Path, listing: Path | None, asked_rounds: int | None) -> None:
    runs_of, targets_of, usual_rounds = PARTS[part]
    runs, rounds = runs_of(folder, listing), asked_rounds or usual_rounds
    print(f"\n{part}, best of {rounds} interleaved rounds\n", flush=True)
    for _ in range(rounds):
        for run in runs.values():
            run.measure(folder)
    for name, run in runs.items():
        print(f"{name:<52}{run.seconds:8.3f} s{run.megabytes:7.0f} MB")
    targets = targets_of(runs)
    print()
    for name, value, side, limit in targets:
        met = value <= limit if side == "at most" else value >= limit
        print(f"{name:<52}{value:8.2f}  {side:<8} {limit:<6.3g}{'met' if met else 'MISSED'}")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("listing", nargs="?", type=Path, help="also time this build of the listing")
    parser.add_argument("--rounds", type=int)
    parser.add_argument("--only", choices=PARTS)
    args = parser.parse_args()
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    with tempfile.TemporaryDirectory() as folder:
        python("-m", "tools.large_study", folder)
        for part in [args.only] if args.only else PARTS:
            bench(part, Path(folder), args.listing, args.rounds)


if __name__ == "__main__":
    main()
