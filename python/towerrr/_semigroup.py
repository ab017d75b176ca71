"""Weierstrass semigroups."""
from __future__ import annotations

import itertools
from collections.abc import Iterator
from numbers import Integral
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._calls import Immutable, check, get, integer, natural, new, pointer, span
from ._divisor import Place, place_of_key
from ._native import lib
from ._place import Index, PlaceLike, place_key
from ._progress import in_pieces
from ._tower_base import TowerBase

_LARGEST = 2**63 - 1

# Large, since each call below the conductor makes a convolution.
_DISTANCE_PIECES = (1 << 22, 1 << 22)


def _place(tower: TowerBase, level: int, place: PlaceLike | None) -> Place:
    infinity = Place(tower, level, None)
    if place is None:
        return infinity
    return place_of_key(tower, level, place_key(tower, infinity.level, place))


class Semigroup(Immutable):
    """The Weierstrass semigroup of a rational place of T_level, by default of P_inf.

    It has `in`, and iterating gives its elements in rising order, without end.
    """

    def __init__(self, tower: TowerBase, level: int, place: PlaceLike | None = None) -> None:
        self._tower = tower
        at = self._place = _place(tower, level, place)
        if at.index == Index.P_INFINITY:
            self._handle = new("semigroup_t", lib.semigroup_free, lib.semigroup_new,
                               tower._handle, at.level)
        else:
            self._handle = new("semigroup_t", lib.semigroup_free, lib.semigroup_new_at,
                               tower._handle, at.level, at.number)

    @staticmethod
    def estimate_memory(tower: TowerBase, level: int, place: PlaceLike | None = None) -> int:
        """A bound on the bytes that computing this semigroup needs."""
        at = _place(tower, level, place)
        if at.index == Index.P_INFINITY:
            return get("uint64_t", lib.semigroup_estimate_memory, tower._handle, at.level)
        return get("uint64_t", lib.semigroup_estimate_memory_at, tower._handle, at.level, at.number)

    def _description(self) -> tuple[Any, ...]:
        return self._place._description()

    def _identity(self) -> tuple[Any, ...]:
        return self._place._identity()

    def __repr__(self) -> str:
        name = "Pinf" if self._place.index == Index.P_INFINITY else f"P{self._place.number}"
        return (f"<Semigroup of {name} {self._tower._site_text(self.level)}: multiplicity "
                f"{self.multiplicity}, genus {self.genus}, conductor {self.conductor}>")

    def __contains__(self, value: int) -> bool:
        # Past 64 bits the answer is that of the nearest number within them.
        if isinstance(value, Integral) and abs(int(value)) > _LARGEST:
            value = _LARGEST if value > 0 else -1
        return bool(lib.semigroup_contains(self._handle, integer("an element", value)))

    def __iter__(self) -> Iterator[int]:
        for first, last in self.intervals().tolist():
            yield from range(first, last + 1)
        yield from itertools.count(self.conductor)

    @property
    def place(self) -> Place:
        """The place."""
        return self._place

    @property
    def level(self) -> int:
        """The level j."""
        return int(lib.semigroup_level(self._handle))

    @property
    def multiplicity(self) -> int:
        """The least positive element."""
        return int(lib.semigroup_multiplicity(self._handle))

    @property
    def conductor(self) -> int:
        """The least c such that every integer from c on is an element."""
        return int(lib.semigroup_conductor(self._handle))

    @property
    def genus(self) -> int:
        """The number of gaps."""
        return int(lib.semigroup_gap_count(self._handle))

    def gaps(self) -> NDArray[np.int64]:
        """The natural numbers that are no elements, in rising order."""
        return self._tower._filled((self.genus,), np.int64, lib.semigroup_gaps, self._handle)

    def generators(self) -> NDArray[np.int64]:
        """The minimal generators, in rising order."""
        return self._tower._filled((lib.semigroup_generator_count(self._handle),), np.int64,
                                   lib.semigroup_generators, self._handle)

    def intervals(self) -> NDArray[np.int64]:
        """A row (first, last) for each run of elements below the conductor."""
        return self._tower._filled((lib.semigroup_interval_count(self._handle), 2), np.int64,
                                   lib.semigroup_intervals, self._handle,
                                   ctype="semigroup_interval_t[]")[:-1]

    def apery_set(self, modulus: int) -> NDArray[np.int64]:
        """The least element of each residue class modulo a positive element."""
        modulus = natural("modulus", modulus)
        return self._tower._filled((modulus,), np.int64, lib.semigroup_apery_set, self._handle,
                                   modulus)

    def feng_rao_distances(self, numbers: range) -> NDArray[np.int64]:
        """For each m, the fewest ordered pairs of elements that add up to an element h >= m."""
        numbers = span("numbers", numbers, _LARGEST)
        first, distances = numbers.start, self._tower._empty((len(numbers),), np.int64)

        def work(start: int, stop: int) -> None:
            check(lib.semigroup_feng_rao_distances(pointer(distances[start:stop], "int64_t[]"),
                                                   self._handle, first + start, stop - start))

        in_pieces("distances", len(distances), _DISTANCE_PIECES, work)
        return distances
