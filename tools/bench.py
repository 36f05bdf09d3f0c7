"""make bench: time whole processes side by side, each writing to a file (docs/speed.md)."""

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
STUDY = """&BALKEN B=320, BL=3750 /
&BEWEHRUNG BET02=430, BETZ=530, M=14, DS=12, DSN=21, DDS=1, NA=3 /
&STUDIE D = {depths}  BETAW = 22, 24, 26, 28, 30, 32, 34, 36, 38, 40 /"""


@dataclass
class Run:
    command: list[str | Path]
    stdin: Path | None = None
    package: Path = ROOT
    seconds: float = float("inf")  # the best so far: whatever disturbs a run only adds time
    megabytes: float = 0.0

    def measure(self, folder: Path) -> None:
        environment = {**os.environ, "PYTHONPATH": str(self.package)}
        environment.pop("PYTHONDONTWRITEBYTECODE", None)  # an installed package has its bytecode
        with open(self.stdin or os.devnull) as source, open(folder / "output", "w") as output:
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
            self.seconds = min(self.seconds, time.perf_counter() - start)
        if status:
            raise SystemExit(f"failed: {self.command}")
        self.megabytes = usage.ru_maxrss / (1e6 if sys.platform == "darwin" else 1e3)


class WithoutTrace(ast.NodeTransformer):
    """Takes the recording out of the port, to show what it costs when it is switched off."""

    def visit_If(self, node: ast.If) -> ast.AST | None:
        if isinstance(node.test, ast.Name) and node.test.id in ("trace", "keep_steps"):
            return None
        return self.generic_visit(node)


def prepare(folder: Path, listing: Path | None) -> dict[str, Run]:
    def eifler(deck: Path, *flags: str) -> Run:
        return Run([sys.executable, "-m", "eifler", deck, *flags])

    studies = {}
    for beams in (200, 2000):
        depths = ", ".join(
            f"{300 + 40 * (i + 0.5) / (beams // 100):g}" for i in range(beams // 100)
        )
        studies[beams] = folder / f"study-{beams}.nml"
        studies[beams].write_text(STUDY.format(depths=depths))
    bare = folder / "bare"
    shutil.copytree(ROOT / "eifler", bare / "eifler")
    for path in (bare / "eifler" / "port").glob("*.py"):
        path.write_text(ast.unparse(WithoutTrace().visit(ast.parse(path.read_text()))))
    wide = CASES / "wide-sweep.nml"
    runs = {
        "FORTRAN edition": Run([build_edition()], CASES / "wide-sweep.cards"),
        "wide-sweep": eifler(wide),
        "wide-sweep, 1 job": eifler(wide, "--jobs=1"),
        "no recording, 1 job": Run(eifler(wide, "--jobs=1").command, package=bare),
        "refined, 1 job": eifler(wide, "--jobs=1", "--refined"),
        "import numpy, f90nml": Run([sys.executable, "-c", "import numpy, f90nml"]),
        "standard": eifler(CASES / "standard.nml"),
        "200 beams, 1 job": eifler(studies[200], "--jobs=1"),
        "2000 beams, 1 job": eifler(studies[2000], "--jobs=1"),
        "2000 beams, 2 jobs": eifler(studies[2000], "--jobs=2"),
    }
    if listing:
        shutil.copy(CASES / "wide-sweep.cards", folder / "fort.85")
        (folder / "no-plotter").write_text("0\n")
        runs["listing"] = Run([listing.resolve()], folder / "no-plotter")
    return runs


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("listing", nargs="?", type=Path, help="also time this build of the listing")
    parser.add_argument("--rounds", type=int, default=7)
    args = parser.parse_args()
    with tempfile.TemporaryDirectory() as name:
        runs = prepare(Path(name), args.listing)
        for _ in range(args.rounds):
            for run in runs.values():
                run.measure(Path(name))
    print(f"{platform.machine()}, {os.cpu_count()} cores, Python {platform.python_version()}")
    print(f"best of {args.rounds} interleaved rounds\n")
    for name, run in runs.items():
        print(f"{name:<24}{run.seconds:8.3f} s{run.megabytes:7.0f} MB")
    times = subprocess.check_output([sys.executable, "-m", "tools.beam_times"], cwd=ROOT)
    listing, refined, slowest = map(float, times.split())
    print(f"1,000 random beams: {1e3 * listing:.1f} ms each, or {1e3 * refined:.1f} ms refined")

    def ratio(upper: str, lower: str) -> float:
        return runs[upper].seconds / runs[lower].seconds

    one_job, small, large = "wide-sweep, 1 job", "200 beams, 1 job", "2000 beams, 1 job"
    fortrans = [name for name in ("FORTRAN edition", "listing") if name in runs]
    targets = [
        *((f"{a} / {b}", ratio(a, b), 25) for b in fortrans for a in ("wide-sweep", one_job)),
        ("standard / import numpy, f90nml", ratio("standard", "import numpy, f90nml"), 2),
        ("random beams: refined / 1982", refined / listing, 5),
        ("random beams: slowest refined, seconds", slowest, 0.5),
        ("2000 beams: time on 2 jobs / on 1", ratio("2000 beams, 2 jobs", large), 1 / 1.5),
        ("ten times the beams: time", ratio(large, small), 12),
        ("ten times the beams: memory", runs[large].megabytes / runs[small].megabytes, 1.5),
        ("--trace off / no recording at all", ratio(one_job, "no recording, 1 job"), 1.05),
    ]
    print()
    for name, value, limit in targets:
        print(
            f"{name:<40}{value:7.2f}  at most {limit:<6.3g}{'met' if value <= limit else 'MISSED'}"
        )


if __name__ == "__main__":
    main()
