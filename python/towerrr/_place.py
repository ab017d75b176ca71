"""Rational places, and the indices of groups of places."""
from __future__ import annotations

from enum import IntEnum
from typing import Any, NamedTuple, Union

import numpy as np
from numpy.typing import NDArray

from ._arrays import number_list
from ._calls import check, natural, require, small
from ._errors import MismatchError
from ._native import ffi, lib
from ._tower_base import OnTower, TowerBase

POLE: int = lib.TOWERRR_POLE


class Index(IntEnum):
    """The indices that have names. An integer r from -2 to the level is that of the group D_r.

    The D_r, P_ONE and P_MINUS_ONE are the tame tower's, and THETA is the wild tower's.
    """

    P_INFINITY = lib.TOWERRR_P_INFINITY
    P_ONE = lib.TOWERRR_P_ONE
    P_MINUS_ONE = lib.TOWERRR_P_MINUS_ONE
    SPLIT = lib.TOWERRR_SPLIT
    NOT_SPLIT = lib.TOWERRR_NOT_SPLIT
    THETA = lib.TOWERRR_THETA


class PlaceGroup(NamedTuple):
    """The places with one index: how many, and the degree and ramification over T_0 of each."""

    size: int
    degree: int
    ramification_index: int


class PlaceBase(OnTower):
    """The base of Place: all that does without divisors."""

    def __init__(self, tower: TowerBase, level: int, number: int | None) -> None:
        require("tower", tower, TowerBase)
        self._tower = tower
        self._level = small("level", level)
        # P_inf goes by the number that it has for every p, and that takes no counting.
        self._key: int = lib.TOWERRR_LAST_PLACE
        self._facts = ffi.new("tower_place_t *")
        if number is None:
            self._facts[0] = (tower.degree(level), Index.P_INFINITY, 0)
            return
        number = natural("the number of a place", number)
        check(lib.tower_describe_place(self._facts, tower._handle, self._level, number))
        if self._facts.index != Index.P_INFINITY:
            self._key = number

    def _description(self) -> tuple[Any, ...]:
        return self._tower, self._level, None if self.index == Index.P_INFINITY else self._key

    def _identity(self) -> tuple[Any, ...]:
        return self._tower._site(self._level), self._key

    def __repr__(self) -> str:
        where = self._tower._site_text(self._level)
        if self.index == Index.P_INFINITY:
            return f"<Place Pinf {where}>"
        coordinates = ", ".join("inf" if x is None else str(x) for x in self.coordinates)
        return f"<Place P{self._key} = ({coordinates}) {where}>"

    @property
    def level(self) -> int:
        """The level j."""
        return self._level

    @property
    def number(self) -> int:
        """Its number. Split places come first. P_inf is last, but has none on the wild tower."""
        if self.index == Index.P_INFINITY:
            return self._tower.rational_place_count(self._level) - 1
        return self._key

    @property
    def index(self) -> int:
        """The r of the group D_r that holds it, or else a member of Index."""
        index = int(self._facts.index)
        return index if index <= self._level else Index(index)

    @property
    def ramification_index(self) -> int:
        """Its ramification index e over T_0."""
        return int(self._facts.ramification_index)

    @property
    def scale(self) -> int:
        """The symbol c with x_0 - a = c u^e, for the local parameter u; at P_inf, 1/x_0 = c u^e."""
        facts = ffi.new("tower_place_t *")
        check(lib.tower_describe_place(facts, self._tower._handle, self._level, self._key))
        return int(facts.scale)

    @property
    def coordinates(self) -> tuple[int | None, ...]:
        """The symbols x_0 ... x_level, with None for a pole."""
        row = self._tower._filled((self._level + 1,), np.uint32, lib.tower_place_coordinates,
                                  self._tower._handle, self._level, [self._key], 1)
        return tuple(None if x == POLE else x for x in row.tolist())


PlaceLike = Union[PlaceBase, int]

# Numbers, in a list, range or array; or a list that has Place objects among them.
Places = Any


def place_key(tower: TowerBase, level: int, place: PlaceLike) -> int:
    """What the library calls a place that must be of this tower and level."""
    if not isinstance(place, PlaceBase):
        return natural("the number of a place", place)
    if place._tower._site(place._level) != tower._site(level):
        raise MismatchError(f"the place is one {place._tower._site_text(place._level)}, not "
                            f"{tower._site_text(level)}")
    return place._key


def place_keys(tower: TowerBase, level: int, places: Places) -> NDArray[np.uint64]:
    if isinstance(places, (list, tuple)) and any(
            issubclass(kind, PlaceBase) for kind in set(map(type, places))):
        return np.array([place_key(tower, level, place) for place in places], np.uint64)
    return number_list(tower, "list of places", places)
