"""Comparing the fields and curves before any code is made."""
from __future__ import annotations

from typing import Any, NamedTuple

from ._calls import c_name, check, integer
from ._code import Code
from ._native import ffi, lib
from ._tower import Tower


class Choice(NamedTuple):
    """A code whose minimum distance is at least `distance`. Its memory is not considered.

    Some linear code of this size reaches `varshamov_bound`, and none passes `singleton_bound`.
    `is_shorter` marks a code that is shorter than was asked, and as good as the best of the full
    length. Where `is_exact` is False, the code's order bound or another code may be better still.
    """

    q: int
    curve: str
    level: int
    length: int
    dimension: int
    distance: int
    varshamov_bound: int
    singleton_bound: int
    is_shorter: bool
    is_exact: bool

    def code(self, *, threads: int = 1, memory_limit: int | None = None) -> Code:
        """Makes it, with these settings of Tower."""
        tower = Tower(q=self.q, curve=self.curve, threads=threads, memory_limit=memory_limit)
        return tower.code(self.level, length=self.length, dimension=self.dimension)


_HEADINGS = ("q", "curve", "level", "length", "dimension", "distance", "Varshamov", "Singleton")


def _remarks(choice: Choice) -> str:
    return ", ".join(remark for remark, holds in (
        ("beats Varshamov", choice.distance > choice.varshamov_bound),
        ("shorter", choice.is_shorter), ("may be better", not choice.is_exact)) if holds)


class _Table(list[Choice]):
    """A list that shows as a table."""

    def __repr__(self) -> str:
        rows = [_HEADINGS, *(tuple(map(str, choice[:len(_HEADINGS)])) for choice in self)]
        widths = [max(map(len, column)) for column in zip(*rows)]
        return "\n".join("  ".join([*map(str.rjust, row, widths), remarks]).rstrip()
                         for row, remarks in zip(rows, ["", *map(_remarks, self)]))

    def __reduce__(self) -> tuple[Any, ...]:
        return list, (list(self),)


def choose(*, length: int | None = None, dimension: int | None = None, distance: int | None = None,
           q: int | None = None, max_q: int | None = None,
           curve: str | None = None) -> list[Choice]:
    """The best code of each field and curve, by rising q. The list prints as a table.

    Give two of `length`, `dimension` and `distance`, and the third is made as good as it can be.
    The fields are F_q alone, or all up to `max_q`, which is 1024 by default.
    """
    if [length, dimension, distance].count(None) != 1:
        raise TypeError("give two of length, dimension and distance")
    # The library takes 0 for what is not given.
    numbers = [0 if value is None else integer(name, value, 1) for name, value in (
        ("length", length), ("dimension", dimension), ("distance", distance), ("q", q),
        ("max_q", max_q))]
    name = ffi.NULL if curve is None else ffi.new("char[]", c_name("curve", curve))
    listed, count = ffi.new("agchoice_t **"), ffi.new("size_t *")
    status = lib.agchoice_list(listed, count, ffi.new("agchoice_request_t *", [*numbers, name]))
    try:
        check(status)
        return _Table(Choice(row.field_size, ffi.string(row.curve).decode(), row.level, row.length,
                             row.dimension, row.distance, row.varshamov_bound, row.singleton_bound,
                             bool(row.is_shorter), bool(row.is_exact))
                      for row in listed[0][0:count[0]])
    finally:
        lib.agchoice_free(listed[0])
