"""Read a namelist deck: match its groups and names with the declared inputs."""

from math import prod

from eifler.decks import assign
from eifler.decks.cards import looks_like_cards
from eifler.decks.draft import Draft, Settings
from eifler.decks.groups import (
    CASES,
    FURTHER_GROUPS,
    GROUPS,
    HINGE_GROUPS,
    STUDY_GROUPS,
    group_class,
    suggest_group,
)
from eifler.decks.scanner import Assignment, Group, Scanner
from eifler.decks.studies import Listed, read_list, uneven_cases
from eifler.inputs.beam import Beam
from eifler.inputs.checks import Inputs, hint_for, meant_by, unknown_name
from eifler.inputs.declare import cell_name, specs
from eifler.inputs.errors import MOST_PROBLEMS, Finding, Refused
from eifler.inputs.hints import OTHER_MEANINGS
from eifler.inputs.study import MOST_BEAMS, too_many_beams


def read_namelist(text: str) -> Draft:
    """The values of a deck by class of inputs, with whatever is wrong in how they are written."""
    scanned = Scanner(text, GROUPS, specs(Beam))
    draft = Draft(titles=scanned.titles, problems=scanned.problems)
    draft.names = {each.name for group in scanned.groups for each in group.assignments}
    if not scanned.groups:
        if looks_like_cards(text):
            return Draft(
                problems=[Finding("this looks like a 1982 card file")], option="add --cards"
            )
        cause = (
            "no namelist group such as &BALKEN ... / is found, and no table with columns such as"
            " B, D and BL"
        )
        option = "--template prints a deck, and --template TABLE a table"
        return Draft(problems=[*draft.problems[:1], Finding(cause)], option=option)
    if len(draft.problems) > MOST_PROBLEMS:  # the scan broke off, so names would seem missing
        return draft
    opened: dict[str, int] = {}
    lists: dict[str, Listed] = {}
    cases: list[tuple[str, ...]] = []
    for group in scanned.groups:
        name = group.name if group.name in GROUPS else _unknown_group(group, draft)
        if name in opened and name == group.name != CASES:
            cause = f"&{name} is repeated (first in line {opened[name]}); merge the two"
            draft.problems.append(Finding(cause, group.line))
        if name == group.name:
            opened.setdefault(name, group.line)
        if len(draft.problems) > MOST_PROBLEMS:
            return Draft(problems=draft.problems)
        if name in STUDY_GROUPS:
            names = _read_study(name, group, lists, draft)
            cases += [names] if name == CASES and names else []
        elif name:
            _read_group(name, group, draft)
    if lists:
        _expand_study(lists, cases, draft)
    return draft


def _unknown_group(group: Group, draft: Draft) -> str | None:
    match, mend = suggest_group(group.name, "&")
    draft.problems.append(Finding(f"unknown group &{group.name[:40]}; {mend}", group.line))
    return match


def _accepts(kind: type[Inputs], group: str, assignment: Assignment, draft: Draft) -> bool:
    """Whether the assignment names an input of this group. If not, says why."""
    declared, name = specs(kind), assignment.name
    home = declared[name].group if name in declared else None
    if (
        not assignment.spoilt
        and home is not None
        and (group in STUDY_GROUPS or home in ("", group))
    ):
        return True
    if len(draft.problems) > MOST_PROBLEMS:
        return False
    hint = hint_for(name, kind)
    meant = (
        name if home is not None else hint.instead if hint else meant_by(name, kind, draft.names)
    )
    draft.settings[kind].spoilt.add(meant or "")
    if assignment.spoilt:
        return False
    if name == "sigran":
        cause = "SIGRAN is read by the listing but never used; leave it out"
    elif home:
        cause = f"{name.upper()} belongs in &{home}, not in &{group}"
        if name in OTHER_MEANINGS:
            cause += f". If you mean {OTHER_MEANINGS[name]}"
    else:
        cause = unknown_name(name, kind, draft.names)
        if not hint and (homes := _other_homes(name, kind)):
            cause = f"{name.upper()} belongs in &{' or &'.join(homes)}; in &{group}: {cause}"
    draft.problems.append(Finding(cause, assignment.line))
    return False


def _other_homes(name: str, kind: type[Inputs]) -> list[str]:
    homes = [each for each in FURTHER_GROUPS if name in specs(group_class(each))]
    return [specs(Beam)[name].group, *homes] if kind is not Beam and name in specs(Beam) else homes


def _read_group(name: str, group: Group, draft: Draft) -> None:
    kind: type[Inputs] = Beam if name in HINGE_GROUPS else group_class(name)
    settings = draft.settings.setdefault(kind, Settings())
    settings.lines[name] = group.line
    tables: dict[str, list[assign.Entry | None]] = {}
    for assignment in group.assignments:
        if not _accepts(kind, name, assignment, draft):
            continue
        key, spec = assignment.name, specs(kind)[assignment.name]
        settings.lines.setdefault(key, assignment.line)
        if key not in tables:
            tables[key] = [None] * prod(spec.shape)
        try:
            assign.place(assignment, spec, tables[key])
        except Refused as refusal:
            _refuse(refusal, key, assignment.line, settings, draft)
    for key, table in tables.items():
        entries = assign.by_index(table, specs(kind)[key].shape)
        settings.lines |= {cell_name(key, index): entry.line for index, entry in entries.items()}
        try:
            if numbers := {index: entry.number for index, entry in entries.items()}:
                settings.values[key] = assign.whole_value(key, specs(kind)[key], numbers)
        except Refused as refusal:
            _refuse(refusal, key, settings.lines[key], settings, draft)


def _read_study(name: str, group: Group, lists: dict[str, Listed], draft: Draft) -> tuple[str, ...]:
    """Add the group's lists to those of the earlier study groups. Returns their names."""
    count_before = len(lists)
    settings = draft.settings.setdefault(Beam, Settings())
    by_name: dict[str, list[Assignment]] = {}
    for assignment in group.assignments:
        if _accepts(Beam, name, assignment, draft):
            by_name.setdefault(assignment.name, []).append(assignment)
    for key, assignments in by_name.items():
        try:
            if key in lists:
                earlier = f"&{lists[key].group} (line {lists[key].line})"
                raise Refused(f"{key.upper()} is varied in {earlier} too; keep one of the two")
            lists[key], note = read_list(name, assignments)
        except Refused as refusal:
            _refuse(refusal, key, assignments[0].line, settings, draft)
            continue
        if note:
            draft.notes.append(Finding(note, assignments[0].line))
    return tuple(lists)[count_before:]


def _expand_study(lists: dict[str, Listed], cases: list[tuple[str, ...]], draft: Draft) -> None:
    settings = draft.settings[Beam]
    settings.lines |= {key: listed.line for key, listed in lists.items()}
    followers = {name for names in cases for name in names[1:]}
    if uneven := uneven_cases(lists, cases):
        problem = Finding(uneven[1], lists[uneven[0]].line)
    elif prod(each.length for key, each in lists.items() if key not in followers) > MOST_BEAMS:
        problem = Finding(too_many_beams(), min(listed.line for listed in lists.values()))
    else:
        draft.study = {key: listed.values() for key, listed in lists.items()}
        draft.cases = tuple(cases)
        return
    draft.problems.append(problem)
    settings.spoilt.update(lists)


def _refuse(refusal: Refused, name: str, line: int, settings: Settings, draft: Draft) -> None:
    draft.problems.append(Finding(str(refusal), line))
    settings.spoilt.add(name)
