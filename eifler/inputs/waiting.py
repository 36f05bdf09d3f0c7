"""Lets the command show progress while a huge study is checked. The library shows nothing."""

from collections.abc import Callable, Iterable
from contextvars import ContextVar
from typing import Any, TypeVar

Item = TypeVar("Item")
Watcher = Callable[[Iterable[Any], int], Iterable[Any]]

LONG = 100_000  # items
WATCHER: ContextVar[Watcher | None] = ContextVar("watcher", default=None)


def watched(items: Iterable[Item], count: int) -> Iterable[Item]:
    watcher = WATCHER.get() if count >= LONG else None
    return watcher(items, count) if watcher else items
