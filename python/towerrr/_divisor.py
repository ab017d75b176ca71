"""Divisors, and places as divisors. Each gives the other, so they share a module."""
from __future__ import annotations

from collections.abc import Mapping
from contextlib import suppress
from numbers import Integral
from typing import Any, NamedTuple

import numpy as np

from ._calls import (CFunction, check, get, integer, natural, new, pointer, require,
                     small, text)
from ._errors import ArgumentError, CurveError
from ._native import ffi, lib
from ._place import Index, PlaceBase, PlaceLike, place_key
from ._tower_base import OnTower, TowerBase

_LONGEST_REPR = 100


class DescentNode(NamedTuple):
    """A node of level k moves from `a` to b = a + gamma (1 + x_k) + delta P_{-1}."""

    a: Divisor
    b: Divisor
    gamma: int
    delta: int


class _Summand(OnTower):
    """A divisor or a place. The two mix in arithmetic and in comparisons, and so does 0."""

    def _as_divisor(self) -> Divisor:
        raise NotImplementedError

    def _operands(self, other: object) -> tuple[Divisor, Divisor] | None:
        own = self._as_divisor()
        if isinstance(other, _Summand):
            return own, other._as_divisor()
        if isinstance(other, Integral) and other == 0:
            return own, Divisor(own._tower, own.level)
        return None

    def _combine(self, function: CFunction, other: object) -> Any:
        if (pair := self._operands(other)) is None:
            return NotImplemented
        return Divisor._made(self._tower, function, pair[0]._handle, pair[1]._handle)

    def __add__(self, other: Divisor | Place | int) -> Divisor:
        return self._combine(lib.divisor_add, other)  # type: ignore[no-any-return]

    __radd__ = __add__

    def __sub__(self, other: Divisor | Place | int) -> Divisor:
        return self._combine(lib.divisor_subtract, other)  # type: ignore[no-any-return]

    def __rsub__(self, other: int) -> Divisor:
        return (-self).__add__(other)

    def __mul__(self, factor: int) -> Divisor:
        own = self._as_divisor()
        return Divisor._made(self._tower, lib.divisor_multiply, own._handle,
                             integer("the factor", factor))

    __rmul__ = __mul__

    def __neg__(self) -> Divisor:
        return self * -1

    def __eq__(self, other: object) -> bool:
        if (pair := self._operands(other)) is None:
            return NotImplemented
        a, b = pair
        return a._site() == b._site() and a._is(b, lib.TOWERRR_EQUAL)

    def __hash__(self) -> int:
        own = self._as_divisor()
        written = str(own)
        return hash(0 if written == "0" else (own._site(), written))

    def _is(self, other: object, *orders: int) -> bool:
        # Two places have no order, or sorted() would leave a list of them unsorted in silence.
        both_places = isinstance(self, Place) and isinstance(other, Place)
        if both_places or (pair := self._operands(other)) is None:
            return NotImplemented
        return get("divisor_order_t", lib.divisor_compare, pair[0]._handle,
                   pair[1]._handle) in orders

    def __le__(self, other: Divisor | Place | int) -> bool:
        return self._is(other, lib.TOWERRR_LESS, lib.TOWERRR_EQUAL)

    def __lt__(self, other: Divisor | Place | int) -> bool:
        return self._is(other, lib.TOWERRR_LESS)

    def __ge__(self, other: Divisor | Place | int) -> bool:
        return self._is(other, lib.TOWERRR_GREATER, lib.TOWERRR_EQUAL)

    def __gt__(self, other: Divisor | Place | int) -> bool:
        return self._is(other, lib.TOWERRR_GREATER)


class Place(PlaceBase, _Summand):
    """The rational place of T_level with this number; P_inf for None.

    It is also the divisor that is this place, once: it equals that, and computes as that does.
    """

    def divisor(self) -> Divisor:
        """The divisor that is this place, once."""
        divisor = Divisor(self._tower, self._level)
        divisor._set(self._key, 1)
        return divisor

    _as_divisor = divisor

    # Sets and dictionaries of places are common, so these two do without a divisor if they can.
    def __eq__(self, other: object) -> bool:
        if isinstance(other, Place):
            return self._identity() == other._identity()
        return super().__eq__(other)

    def __hash__(self) -> int:
        if self._facts.index in (lib.TOWERRR_SPLIT, lib.TOWERRR_NOT_SPLIT):
            return hash((self._tower._site(self._level), f"P{self._key}"))
        return super().__hash__()


class Divisor(_Summand):
    """The divisor s P_inf + sum of groups[r] D_r + sum of places[P] P, of T_level.

    The groups D_r are the tame tower's. The wild tower has one group, Theta, with the key
    Index.THETA.

    Divisors have +, -, multiples by integers, and the partial order of their coefficients. A place
    or the integer 0 may stand for a divisor in those.
    """

    def __init__(self, tower: TowerBase, level: int, s: int = 0,
                 groups: Mapping[int, int] | None = None,
                 places: Mapping[Any, int] | None = None) -> None:
        require("tower", tower, TowerBase)
        level = small("level", level)
        self._tower = tower
        self._handle = new("divisor_t", lib.divisor_free, lib.divisor_new, tower._handle, level,
                           integer("s", s))
        for index, c in _terms("groups", groups):
            index = small("the index of a group", index)
            total = integer("a coefficient", c + self.group_coefficient(index))
            check(lib.divisor_set_coefficient(self._handle, index, total))
        for key, c in sorted((place_key(tower, level, place), c)
                             for place, c in _terms("places", places)):
            self._set(key, integer("a coefficient", c + self._get(key)))

    @classmethod
    def _made(cls, tower: TowerBase, function: CFunction, *arguments: object) -> Divisor:
        return cls._around(tower, new("divisor_t", lib.divisor_free, function, *arguments))

    @classmethod
    def _around(cls, tower: TowerBase, handle: Any) -> Divisor:
        divisor = cls.__new__(cls)
        divisor._tower, divisor._handle = tower, handle
        return divisor

    def _get(self, key: int) -> int:
        return get("int64_t", lib.divisor_place_coefficient, self._handle, key)

    def _set(self, key: int, coefficient: int) -> None:
        check(lib.divisor_set_place_coefficient(self._handle, key, coefficient))

    def _support(self) -> dict[int, int]:
        size = lib.divisor_support_size(self._handle)
        keys, coefficients = np.empty(size, np.uint64), np.empty(size, np.int64)
        check(lib.divisor_support(pointer(keys, "uint64_t[]"), pointer(coefficients, "int64_t[]"),
                                  self._handle))
        return dict(zip(keys.tolist(), coefficients.tolist()))

    def _site(self) -> tuple[int, str, int]:
        return self._tower._site(self.level)

    def _description(self) -> tuple[Any, ...]:
        rest = Divisor._made(self._tower, lib.divisor_copy, self._handle)
        check(lib.divisor_set_coefficient(rest._handle, Index.P_INFINITY, 0))
        groups = {}
        for r in (*range(-2, self.level + 1), lib.TOWERRR_THETA):
            # A group whose places differ stays among the single places.
            with suppress(ArgumentError, CurveError):
                if c := self.group_coefficient(r):
                    groups[r] = c
                    check(lib.divisor_set_coefficient(rest._handle, r, 0))
        return self._tower, self.level, self.s, groups, rest._support()

    def _as_divisor(self) -> Divisor:
        return self

    def __str__(self) -> str:
        return text(lib.divisor_to_string, self._handle)

    def _brief(self) -> str:
        whole = str(self)
        if len(whole) <= _LONGEST_REPR:
            return whole
        return whole[:_LONGEST_REPR].rpartition(" ")[0] + " ..."

    def __repr__(self) -> str:
        return f"<Divisor {self._brief()} {self._tower._site_text(self.level)}>"

    @property
    def level(self) -> int:
        """The level j."""
        return int(lib.divisor_level(self._handle))

    @property
    def s(self) -> int:
        """The coefficient of P_inf."""
        return self.group_coefficient(Index.P_INFINITY)

    @property
    def degree(self) -> int:
        """The degree."""
        return get("int64_t", lib.divisor_degree, self._handle)

    @property
    def is_invariant(self) -> bool:
        """Whether x_j -> -x_j fixes it. False at level 0, and for an even q."""
        return bool(lib.divisor_is_invariant(self._handle))

    def coefficient(self, place: PlaceLike) -> int:
        """The coefficient of a rational place."""
        return self._get(place_key(self._tower, self.level, place))

    def group_coefficient(self, index: int) -> int:
        """The coefficient of Index.THETA, or of the group D_index, whose places must agree."""
        return get("int64_t", lib.divisor_coefficient, self._handle, small("index", index))

    def support(self) -> dict[Place, int]:
        """The rational places whose coefficient is not 0, each with it, by rising number.

        The places of Theta have no numbers, and are left out.
        """
        return {place_of_key(self._tower, self.level, key): c for key, c in self._support().items()}

    def __bool__(self) -> bool:
        return self != 0

    def _maximum(self, other: Divisor) -> Divisor:
        """The larger coefficient at each place."""
        if other is self or other <= self:
            return self
        *_, groups, places = self._description()
        *_, other_groups, other_places = other._description()
        result = Divisor(self._tower, self.level, max(self.s, other.s),
                         {r: max(groups.get(r, 0), other_groups.get(r, 0))
                          for r in {*groups, *other_groups}})
        for key in sorted({*places, *other_places}):
            result._set(key, max(self._get(key), other._get(key)))
        return result

    def restrict(self) -> Divisor:
        """The restriction of an invariant divisor of the paper's form to the level below."""
        return Divisor._made(self._tower, lib.divisor_restrict, self._handle)

    def _pair(self, function: CFunction, *arguments: object) -> tuple[Divisor, Divisor]:
        handles = ffi.new("divisor_t *[2]")
        status = function(handles, handles + 1, *arguments)
        a, b = (Divisor._around(self._tower, ffi.gc(h, lib.divisor_free)) for h in handles)
        check(status)
        return a, b

    def decompose(self) -> tuple[Divisor, Divisor]:
        """(even, odd) of the level below, such that this space is L(even) + x_j L(odd)."""
        return self._pair(lib.divisor_decompose, self._handle)

    def descent(self, level: int, node: int) -> DescentNode:
        """One of the 2^(j - level) nodes that the descent from this divisor has at a level."""
        steps = ffi.new("int64_t[2]")
        a, b = self._pair(lib.divisor_descent, steps, steps + 1, self._handle,
                          small("level", level), natural("node", node))
        return DescentNode(a, b, steps[0], steps[1])


def place_of_key(tower: TowerBase, level: int, key: int) -> Place:
    return Place(tower, level, None if key == lib.TOWERRR_LAST_PLACE else key)


def _terms(name: str, terms: Mapping[Any, int] | None) -> list[tuple[Any, int]]:
    if terms is None:
        return []
    require(name, terms, Mapping)
    return [(key, integer("a coefficient", c)) for key, c in terms.items()]
