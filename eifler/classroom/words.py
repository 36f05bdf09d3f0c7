"""The command's messages, reworded for a student who has only the page."""

import re

_CONTROLS = {
    r"use --refined": "choose Refined",
    r"; --what-if shows how much it matters": "",
    r"--template lists the names": "the presets show the usual names",
    r"--template prints .*": "choose a preset to start from",
    r"add --cards": "the page reads only decks",
    r"this is an option of the command.*": "choose the method above the sliders",
}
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


def on_the_page(message: str) -> str:
    """The message with the page's controls in place of options, and with its faults explained."""
    for option, control in _CONTROLS.items():
        message = re.sub(option, control, message)
    return re.sub(r"\((F\d+(, F\d+)*)\)", _explained, message)


def _explained(faults: re.Match[str]) -> str:
    causes = [_FAULTS.get(int(number), "") for number in re.findall(r"\d+", faults[1])]
    return f"(fault {faults[1]} of the 1982 program: {'; '.join(filter(None, causes))})"
