"""Which known name a mistyped word is meant as."""

from collections.abc import Iterable

CLOSELY, LOOSELY = 0.8, 0.6  # shares of the letters; loosely, TEST is like ES and RHO like RO


def nearest(word: str, known: Iterable[str], likeness: float = CLOSELY) -> str | None:
    scores = {name: _likeness(_plain(word), _plain(name)) for name in known}
    best = max(scores, key=scores.__getitem__, default=None)
    return best if best and scores[best] >= likeness else None


def _plain(name: str) -> str:
    return name[:40].upper().replace("O", "0").replace("_", "")


def _likeness(word: str, name: str) -> float:
    from difflib import SequenceMatcher

    if word == name:
        return 2.0
    share = SequenceMatcher(None, word, name).ratio()
    if len(word) == len(name):
        wrong = sum(map(str.__ne__, word, name))
        swapped = wrong == 2 and sorted(word) == sorted(name)
        if swapped or (wrong == 1 and len(name) > 3):
            return max(share, CLOSELY)
    return share
