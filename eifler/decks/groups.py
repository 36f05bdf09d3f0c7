"""The groups that a deck may hold."""

from importlib import import_module

from eifler.inputs.beam import Beam
from eifler.inputs.declare import specs
from eifler.inputs.further import FurtherGroup
from eifler.inputs.spelling import LOOSELY, nearest

# Group: class. A module is imported only when a deck holds its group.
FURTHER_GROUPS = {
    "AUSZIEH": "eifler.bond.pullout.Auszieh",
    "MOSER": "eifler.companions.moser.Moser",
    "GOSCHY": "eifler.companions.goschy.Goschy",
    "BOGEN": "eifler.companions.beyer.Bogen",
    "SCHWINDEN": "eifler.companions.beyer.Schwinden",
    "HAMANN": "eifler.companions.hamann.Hamann",
}
STUDY, RANGE, CASES = STUDY_GROUPS = ("STUDIE", "REIHE", "FAELLE")
HINGE_GROUPS = tuple(dict.fromkeys(spec.group for spec in specs(Beam).values()))
GROUPS = (*HINGE_GROUPS, *STUDY_GROUPS, *FURTHER_GROUPS)
_IN_ENGLISH = {
    "BALKEN": "BEAM SECTION GEOMETRY QUERSCHNITT",
    "BETON": "CONCRETE",
    "BEWEHRUNG": "REINFORCEMENT REBAR STEEL STAHL BARS",
    "VERBUND": "BOND",
    "STEUERUNG": "CONTROL LOAD LAST",
    RANGE: "RANGE SERIES",
    CASES: "CASES FÄLLE",
}
_TRANSLATED = {word: group for group, words in _IN_ENGLISH.items() for word in words.split()}


def group_class(group: str) -> type[FurtherGroup]:
    module, _, name = FURTHER_GROUPS[group].rpartition(".")
    kind: type[FurtherGroup] = getattr(import_module(module), name)
    return kind


def suggest_group(name: str, mark: str, *others: str) -> tuple[str | None, str]:
    """The group that an unknown name may mean, and the mend, with mark before each group."""
    match = _TRANSLATED.get(name) or nearest(name, [*GROUPS, *others], LOOSELY)
    if match:
        return match, f"did you mean {mark}{match}?"
    return None, "the groups are " + ", ".join(mark + group for group in (*GROUPS, *others))
