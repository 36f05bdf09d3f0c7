"""Explain the numbers of the faults, for a student who has only the page."""

import re

_FAULTS = {
    2: "an endless search",
    3: "an endless search",
    4: "no check of the zone's depth",
    5: "a miscount",
    7: "no low stresses are computed",
    8: "it does this in silence",
    11: "it rounds twice",
    12: "a dead end",
    13: "no limit at the first level",
}


def with_faults_explained(message: str) -> str:
    return re.sub(r"\((F\d+(, F\d+)*)\)", _explained, message)


def _explained(faults: re.Match[str]) -> str:
    causes = [_FAULTS.get(int(number), "") for number in re.findall(r"\d+", faults[1])]
    return f"(fault {faults[1]} of the 1982 program: {'; '.join(filter(None, causes))})"
