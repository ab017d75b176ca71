"""Pickles hold only public names, so that the modules behind those are free to change."""
from __future__ import annotations

import copyreg
import pkgutil
from collections.abc import Iterable
from enum import Enum
from typing import Any

from ._calls import Immutable

_PACKAGE = __name__.rpartition(".")[0]


class _ByPublicName:
    """Stands for a class in a pickle, which would else name the module that defines it."""

    def __init__(self, kind: type) -> None:
        self._kind = kind

    def __call__(self, *arguments: object) -> Any:
        return self._kind(*arguments)

    def __reduce__(self) -> tuple[Any, ...]:
        return pkgutil.resolve_name, (f"{_PACKAGE}:{self._kind.__name__}",)

    def reduce(self, thing: Any) -> tuple[Any, tuple[Any, ...]]:
        if isinstance(thing, Immutable):
            return self, thing._description()
        return self, (thing.value,) if isinstance(thing, Enum) else tuple(thing)


def publish(things: Iterable[Any]) -> None:
    """A class keeps its __module__, since `inspect` finds its source by that.

    An exception does not: tracebacks show its module, and its source is only its docstring.
    """
    for thing in things:
        if isinstance(thing, type) and not issubclass(thing, Exception):
            copyreg.pickle(thing, _ByPublicName(thing).reduce)
        elif callable(thing):
            thing.__module__ = _PACKAGE
