"""make mutation: change the source in one place at a time, and see whether its tests notice.

Cosmic Ray makes the mutants. Each runs against the quick tests of its own folder, and of those
that use it most. The test of the snapshot in outputs/ is not among them.
"""

import argparse
import os
import shutil
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Iterable, Iterator
from concurrent.futures import ThreadPoolExecutor
from pathlib import Path
from random import Random
from typing import Any, NamedTuple

from cosmic_ray.ast import ast_nodes, get_ast, is_number
from cosmic_ray.mutating import mutate_code
from cosmic_ray.plugins import get_operator

from tools.fortran import ROOT

# Each folder, with the tests that it meets besides those of its own name.
CALCULATION = dict.fromkeys(("port", "refined", "hinge", "bond", "companions"), "")
SURROUNDINGS = {
    "sheets": "output/test_tables.py",
    "decks": "inputs",
    "inputs": "decks test_api.py runs/test_what_if.py",
    "output": "port/test_port.py runs/test_what_if.py test_default.py",
    "pictures": "output/test_tables.py runs/test_what_if.py",
    "runs": "test_api.py inputs",
    "cli": "output test_default.py",
}
# One slip of each kind. Its other operators, such as + to <<, mostly end in a TypeError.
OPERATORS = [
    *(f"ReplaceBinaryOperator_{x}" for x in ("Add_Sub", "Sub_Add", "Mul_Div", "Div_Mul")),
    *(f"ReplaceComparisonOperator_{x}" for x in ("Lt_Gt", "LtE_GtE", "Gt_Lt", "GtE_LtE")),
    *(f"ReplaceComparisonOperator_{x}" for x in ("Eq_NotEq", "NotEq_Eq")),
    *(f"ReplaceUnaryOperator_Delete_{x}" for x in ("USub", "Not")),
    *(f"Replace{x}" for x in ("AndWithOr", "OrWithAnd", "TrueWithFalse", "FalseWithTrue")),
]
LONGEST_TEST = 30  # seconds; a mutant that hangs is caught


class Nudge:
    """Cosmic Ray adds 1 to a number, which for a strain of 0.002 is far too easy to notice."""

    def mutation_positions(self, node: Any) -> Iterator[Any]:
        if is_number(node):
            yield node.start_pos, node.end_pos

    def mutate(self, node: Any, _: int) -> Any:
        value = float(node.value)
        if node.value.replace("_", "").isdigit():
            node.value = str(max(int(value) + 1, round(1.05 * value)))
        else:
            node.value = f"{1.05 * value or 0.05:#.6g}"
        return node


class Mutant(NamedTuple):
    path: Path  # from the root
    line: int
    operator: Any
    occurrence: int

    def source(self) -> str:
        original = (ROOT / self.path).read_text(encoding="utf-8")
        return str(mutate_code(original, self.operator, self.occurrence))


def mutants(folders: Iterable[str]) -> Iterator[Mutant]:
    operators = [Nudge(), *(get_operator(f"core/{name}")() for name in OPERATORS)]
    for path in sorted(p for folder in folders for p in (ROOT / "eifler" / folder).glob("*.py")):
        nodes = list(ast_nodes(get_ast(path.read_text(encoding="utf-8"))))
        for operator in operators:
            places = (place for node in nodes for place in operator.mutation_positions(node))
            for occurrence, ((line, _), _) in enumerate(places):
                yield Mutant(path.relative_to(ROOT), line, operator, occurrence)


def passes(path: Path, source: str) -> bool:
    """Whether the tests of its folder pass, in a copy of the project with this source."""
    with tempfile.TemporaryDirectory() as copy:
        for name in ("eifler", "inputs", "outputs", "docs", "legacy_fortran", "tests", "tools"):
            unused = shutil.ignore_patterns("page", "*.png", "*.nbc")
            shutil.copytree(ROOT / name, Path(copy, name), ignore=unused)
        for name in ("pyproject.toml", "Makefile", "README.md"):
            shutil.copy(ROOT / name, copy)
        Path(copy, path).write_text(source, encoding="utf-8")
        command = [sys.executable, "-m", "pytest", "-x", "-m", "not slow"]
        tests = [path.parent.name, *(CALCULATION | SURROUNDINGS)[path.parent.name].split()]
        command += [f"--timeout={LONGEST_TEST}", *(f"tests/{each}" for each in tests)]
        return subprocess.run(command, cwd=copy, capture_output=True).returncode == 0


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("part", choices=("calculation", "surroundings"))
    parser.add_argument("--count", type=int, default=200)
    parser.add_argument("--seed", type=int, default=1983)
    args = parser.parse_args()
    folders = CALCULATION if args.part == "calculation" else SURROUNDINGS
    for folder in folders:
        path = Path("eifler", folder, "__init__.py")
        if not passes(path, (ROOT / path).read_text(encoding="utf-8")):
            raise SystemExit(f"tests/{folder} fails without any mutant")
    every = list(mutants(folders))
    sample = sorted(Random(args.seed).sample(every, args.count), key=lambda each: each[:2])
    tried, caught = Counter(each.path.parent.name for each in sample), Counter[str]()
    with ThreadPoolExecutor(os.cpu_count()) as pool:
        survived = pool.map(lambda each: passes(each.path, each.source()), sample)
        for mutant, survives in zip(sample, survived, strict=True):
            if survives:
                changed = mutant.source().splitlines()[mutant.line - 1].strip()
                print(f"survives: {mutant.path}:{mutant.line}: {changed}", flush=True)
            else:
                caught[mutant.path.parent.name] += 1
    for folder in folders:
        print(f"{folder}: {caught[folder]} of {tried[folder]} caught")
    print(f"{caught.total()} of {args.count} caught, drawn from {len(every)} mutants")


if __name__ == "__main__":
    main()
