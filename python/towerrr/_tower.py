"""The tower, from which everything else is made."""
from __future__ import annotations

from collections.abc import Iterator, Mapping, Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Symbols, symbol_list
from ._calls import check, get, natural, pointer, small
from ._code import Code
from ._divisor import Divisor, Place, place_of_key
from ._field import Field
from ._native import ffi, lib
from ._place import POLE, Index, PlaceGroup, PlaceLike, Places, place_keys
from ._progress import in_pieces
from ._semigroup import Semigroup
from ._spaces import Basis
from ._tower_base import TowerBase

_PLACE_PIECES = (1 << 14, 1 << 22)


class Tower(TowerBase):
    """A tower of curves over F_q. Give `q`, or an odd prime `p` for q = p^2.

    An odd q has the `curve` "tame". For q = 4, 16, 64, ... 65536 there are "hermitian" and "wild";
    without a name, a level is that of the Hermitian tower if it has one, and else of the wild.
    A method that is marked *tame only* raises CurveError on those two.

    The settings hold for all that is made from it. `threads` is how many one call may use, with 0
    for all cores. Work that needs more than `memory_limit` bytes is refused; by default that is
    what the system allows. `kernel` is one of kernels(q). No result depends on the settings, so
    they play no part in ==, and a pickle leaves them behind.
    """

    def __repr__(self) -> str:
        arguments = [f"q={self._q}" if self._p == 2 else str(self._p)]
        if self._p == 2 and self._named_curve is not None:
            arguments.append(f"curve={self._named_curve!r}")
        if self._threads > 1:
            arguments.append(f"threads={self._threads}")
        return f"Tower({', '.join(arguments)})"

    @property
    def field(self) -> Field:
        """The constant field, with arithmetic on arrays of symbols."""
        return Field(self)

    def genus(self, level: int) -> int:
        """The genus of T_level."""
        return get("uint64_t", lib.tower_genus, self._handle, small("level", level))

    def level_for_length(self, length: int) -> int:
        """The lowest level that has a code of this length."""
        return get("int", lib.tower_level_for_length, self._handle, natural("length", length))

    def split_set(self) -> NDArray[np.uint32]:
        """Omega: the values of x_0 at the split places, in rising order.

        For an even q without a named curve they are the Hermitian tower's, and not the wild one's.
        """
        # For a larger p the library refuses before it writes.
        size = self.split_place_count(0) if self._p <= lib.TOWERRR_MAX_CODE_PRIME else 1
        return self._filled((size,), np.uint32, lib.tower_split_set, self._handle)

    def place_group(self, level: int, index: int) -> PlaceGroup:
        """Describes the places of D_index, or the place that a member of Index names. Tame only."""
        group = ffi.new("tower_place_group_t *")
        check(lib.tower_place_group(group, self._handle, small("level", level),
                                    small("index", index)))
        return PlaceGroup(group.count, group.degree, group.ramification_index)

    def valuation(self, level: int, index: int, k: int) -> int:
        """The valuation of x_k at each place with this index. Tame only."""
        return get("int64_t", lib.tower_valuation, self._handle, small("level", level),
                   small("index", index), small("k", k))

    def series(self, level: int, k: int, precision: int,
               index: int = Index.P_ONE) -> NDArray[np.uint64]:
        """The first coefficients of x_k in t = 1 - x_0, at P_1 or at P_{-1}. Tame only."""
        precision = natural("precision", precision)
        return self._filled((precision,), np.uint64, lib.tower_series, self._handle,
                            small("level", level), small("k", k), small("index", index), precision)

    def place(self, level: int, number: int) -> Place:
        """The rational place with this number."""
        return Place(self, level, natural("the number of a place", number))

    def infinity(self, level: int) -> Place:
        """The place P_inf."""
        return Place(self, level, None)

    def places(self, level: int) -> Iterator[Place]:
        """All rational places, by rising number. The wild tower does not offer them."""
        return (Place(self, level, number) for number in range(self.rational_place_count(level)))

    def find_place(self, coordinates: Sequence[Any] | Symbols) -> Place:
        """The one rational place with the coordinates x_0 ... x_j. None or POLE marks a pole."""
        if type(coordinates) is np.ndarray:
            coordinates = coordinates.tolist()
        poles = []
        if isinstance(coordinates, (list, tuple)):
            poles = [k for k, x in enumerate(coordinates)
                     if x is None or type(x) is int and x == POLE]
            coordinates = [0 if k in poles else x for k, x in enumerate(coordinates)]
        symbols = symbol_list(self, "list of coordinates", coordinates).copy()
        symbols[poles] = POLE
        level = len(symbols) - 1
        return place_of_key(self, level, get("uint64_t", lib.tower_find_place, self._handle, level,
                                             pointer(symbols), len(symbols)))

    def coordinates(self, level: int, places: Places = None) -> NDArray[np.uint32]:
        """A row x_0 ... x_level for each place, by default each split one. POLE marks a pole."""
        level = small("level", level)
        self.genus(level)  # Refuses a bad level before it becomes a shape.
        keys = None if places is None else place_keys(self, level, places)
        rows = self._empty((self.split_place_count(level) if keys is None else len(keys),
                            level + 1))

        def work(start: int, stop: int) -> None:
            out = pointer(rows[start:stop])
            if keys is None:
                check(lib.tower_split_places(out, self._handle, level, start, stop - start))
            else:
                check(lib.tower_place_coordinates(
                    out, self._handle, level, pointer(keys[start:stop], "uint64_t[]"),
                    stop - start))

        in_pieces("places", len(rows), _PLACE_PIECES, work)
        return rows

    def divisor(self, level: int, s: int = 0, groups: Mapping[int, int] | None = None,
                places: Mapping[Any, int] | None = None) -> Divisor:
        """s P_inf + sum of groups[r] D_r + sum of places[P] P, where P is a Place or its number."""
        return Divisor(self, level, s, groups, places)

    def theta(self, level: int) -> Divisor:
        """The wild tower's divisor Theta: half of the different, without its term at P_inf."""
        return Divisor(self, level, 0, {Index.THETA: 1})

    def divisor_of_x(self, level: int, k: int) -> Divisor:
        """The divisor of the function x_k. Tame only."""
        return Divisor._made(self, lib.divisor_new_x, self._handle, small("level", level),
                             small("k", k))

    def divisor_of_one_plus_x(self, level: int, k: int) -> Divisor:
        """The divisor of the function 1 + x_k. Tame only."""
        return Divisor._made(self, lib.divisor_new_one_plus_x, self._handle, small("level", level),
                             small("k", k))

    def different(self, level: int) -> Divisor:
        """The different of T_level over T_0."""
        return Divisor._made(self, lib.divisor_new_different, self._handle, small("level", level))

    def canonical_divisor(self, level: int) -> Divisor:
        """The divisor of the differential dx_0."""
        return Divisor._made(self, lib.divisor_new_canonical, self._handle, small("level", level))

    def semigroup(self, level: int, place: PlaceLike | None = None) -> Semigroup:
        """The Weierstrass semigroup of a rational place, by default of P_inf."""
        return Semigroup(self, level, place)

    def basis(self, level: int, s: int = 0) -> Basis:
        """The basis of L(s P_inf). Basis(divisor) gives that of any other space."""
        return Basis(Divisor(self, level, s))

    def code(self, level: int | None = None, s: int | None = None, *, dimension: int | None = None,
             length: int | None = None, positions: Places = None) -> Code:
        """The code of a multiple of P_inf. Code(divisor) gives that of any other divisor.

        Give `s` or `dimension`. The places are the split ones, unless `positions` lists others or
        `length` asks for the first so many. With a length, the level defaults to the lowest.
        """
        if (s is None) == (dimension is None):
            raise TypeError("give either s or dimension")
        if length is not None:
            if positions is not None:
                raise TypeError("give either length or positions")
            positions = range(natural("length", length))
            if level is None and dimension is not None:
                return Code._made(self, lib.agcode_new_of_length, self._handle, positions.stop,
                                  natural("dimension", dimension))
            if level is None:
                level = self.level_for_length(length)
        if level is None:
            raise TypeError("give a level or a length")
        return Code(Divisor(self, level, 0 if s is None else s), positions, dimension=dimension)


def code(*, q: int, length: int, dimension: int, curve: str | None = None, threads: int = 1,
         memory_limit: int | None = None) -> Code:
    """A code of this length and dimension over F_q, on the lowest level that is long enough.

    The other arguments are those of Tower, whose code() offers more.
    """
    tower = Tower(q=natural("q", q), curve=curve, threads=threads, memory_limit=memory_limit)
    return tower.code(length=natural("length", length), dimension=natural("dimension", dimension))
