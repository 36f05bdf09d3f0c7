"""The tools name only what is there."""

import re

from tests.helpers import ROOT


def test_make_mutation_names_tests_that_exist():
    source = (ROOT / "tools" / "mutation.py").read_text("utf-8")  # importing it needs cosmic-ray
    lists = re.findall(r'(?m)^    "(\w+)": "(.*)",$', source)
    assert len(lists) > 5
    named = [name for folder, others in lists for name in (folder, *others.split())]
    assert [name for name in named if not (ROOT / "tests" / name).exists()] == []
