"""Codes: how they are made, and made from one another."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Symbols, number_list, symbol_list
from ._calls import CFunction, get, natural, new, pointer, require
from ._decoder import Decoder, Decoding
from ._divisor import Divisor
from ._encoding import CodeBase
from ._errors import ArgumentError
from ._interpolator import Interpolator
from ._native import ffi, lib
from ._parameters import Parameters, parameters_from, table_from
from ._place import Places, place_keys
from ._tower_base import TowerBase


def _new_code(function: CFunction, *arguments: object) -> Any:
    return new("agcode_t", lib.agcode_free, function, *arguments)


def _listed(divisor: Divisor, positions: Places) -> tuple[Any, ...]:
    """The list and the length that the library takes; nothing for the split places."""
    if positions is None:
        return ()
    if isinstance(positions, str):
        if positions != "all":
            raise ArgumentError(f"positions must be places or 'all', not {positions!r}")
        return ffi.NULL, divisor._tower.rational_place_count(divisor.level) - 1
    if isinstance(positions, range) and (positions.start, positions.step) == (0, 1):
        return ffi.NULL, natural("the length", positions.stop)
    keys = place_keys(divisor._tower, divisor.level, positions)
    return pointer(keys, "uint64_t[]"), len(keys)


class Code(CodeBase):
    """The values of the functions of L(divisor) at rational places other than P_inf.

    `positions` lists those places, or is "all"; by default they are the split ones. `multipliers`
    has a nonzero symbol for each. A `dimension` replaces the divisor's coefficient at P_inf by the
    least that gives it.

    A method on words takes one word, or an array with words along its last axis. Two codes are
    equal when their divisors, places and multipliers are, so that they encode alike. `a <= b` asks
    whether every word of a is in b.
    """

    _parameters: Parameters | None = None

    def __init__(self, divisor: Divisor, positions: Places = None, multipliers: Symbols = None, *,
                 dimension: int | None = None) -> None:
        require("divisor", divisor, Divisor)
        listed = _listed(divisor, positions)
        if multipliers is not None:
            multipliers = symbol_list(divisor._tower, "list of multipliers", multipliers)
        if dimension is None:
            handle = _new_code(lib.agcode_new_at if listed else lib.agcode_new, divisor._handle,
                               *listed)
        else:
            maker = lib.agcode_new_of_dimension_at if listed else lib.agcode_new_of_dimension
            handle = _new_code(maker, divisor._handle, *listed, natural("dimension", dimension))
        if multipliers is not None:
            handle = _new_code(lib.agcode_with_multipliers, handle, pointer(multipliers),
                               len(multipliers))
        self._adopt(divisor._tower, handle)

    @classmethod
    def _made(cls, tower: TowerBase, function: CFunction, *arguments: object) -> Code:
        code = cls.__new__(cls)
        code._adopt(tower, _new_code(function, *arguments))
        return code

    @staticmethod
    def estimate_memory(divisor: Divisor, positions: Places = None) -> int:
        """A bound on the bytes needed to make this code and to encode a word."""
        require("divisor", divisor, Divisor)
        listed = _listed(divisor, positions)
        function = lib.agcode_estimate_memory_at if listed else lib.agcode_estimate_memory
        return get("uint64_t", function, divisor._handle, *listed)

    def _description(self) -> tuple[Any, ...]:
        places, multipliers = self.places(), self.multipliers()
        is_prefix = np.array_equal(places, np.arange(self._length))
        return (self.divisor, range(self._length) if is_prefix else tuple(places.tolist()),
                None if (multipliers == 1).all() else tuple(multipliers.tolist()))

    def __repr__(self) -> str:
        return (f"<Code [{self._length}, {self._dimension}, >={self.order_bound}] over "
                f"F_{self._tower.q}, {self._tower._level_text(self.level)}, "
                f"G = {self.divisor._brief()}>")

    @property
    def divisor(self) -> Divisor:
        """The divisor G."""
        return Divisor._made(self._tower, lib.agcode_divisor, self._handle)

    @property
    def level(self) -> int:
        """The level j."""
        return self.divisor.level

    @property
    def curve(self) -> str:
        """The name of the curve: "tame", "hermitian" or "wild"."""
        return self._tower.curve(self.level)

    @property
    def parameters(self) -> Parameters:
        """The size and all the distance bounds."""
        if self._parameters is None:
            self._parameters = parameters_from(lib.agcode_parameters, self._handle)
        return self._parameters

    @property
    def order_bound(self) -> int:
        """The minimum distance is at least this."""
        return self.parameters.order_bound

    @property
    def decoding_radius(self) -> int:
        """The number of errors that are always corrected."""
        return self.parameters.decoding_radius

    def parameter_table(self, dimensions: range | None = None) -> np.recarray[Any, Any]:
        """The parameters of the codes that differ from this one only at P_inf, by dimension."""
        return table_from(self._tower, lib.agcode_parameters_of_family, self._handle, self._length,
                          dimensions)

    def places(self) -> NDArray[np.int64]:
        """The number of the place at each position."""
        return self._tower._filled((self._length,), np.int64, lib.agcode_places, self._handle,
                                   ctype="uint64_t[]")

    def multipliers(self) -> NDArray[np.uint32]:
        """The symbol by which each position is multiplied."""
        return self._tower._filled((self._length,), np.uint32, lib.agcode_multipliers, self._handle)

    def row_pole_order(self, row: int) -> int:
        """The pole order at P_inf of the function behind a row of the generator matrix."""
        return get("int64_t", lib.agcode_row_pole_order, self._handle, natural("row", row))

    def dual(self) -> Code:
        """The dual code, whose generator matrix is the parity-check matrix of this one."""
        return Code._made(self._tower, lib.agcode_dual, self._handle)

    def dual_divisor(self) -> Divisor:
        """The divisor of the dual, without making that code."""
        return Divisor._made(self._tower, lib.agcode_dual_divisor, self._handle)

    def dual_multipliers(self) -> NDArray[np.uint32]:
        """The multipliers of the dual, without making that code."""
        return self._tower._filled((self._length,), np.uint32, lib.agcode_dual_multipliers,
                                   self._handle)

    def _without(self, function: CFunction, positions: ArrayLike) -> Code:
        numbers = number_list(self._tower, "list of positions", positions)
        return Code._made(self._tower, function, self._handle, pointer(numbers, "size_t[]"),
                          len(numbers))

    def puncture(self, positions: ArrayLike) -> Code:
        """The code of the words with these positions left out."""
        return self._without(lib.agcode_puncture, positions)

    def shorten(self, positions: ArrayLike) -> Code:
        """The code of the words that are 0 at these positions, with those left out."""
        return self._without(lib.agcode_shorten, positions)

    def product(self, other: Code) -> Code:
        """The code of the sum of the divisors. It holds the products of words, symbol by symbol."""
        require("other", other, Code)
        return Code._made(self._tower, lib.agcode_product, self._handle, other._handle)

    def with_multipliers(self, multipliers: Symbols) -> Code:
        """The code with these multipliers in place of its own."""
        symbols = symbol_list(self._tower, "list of multipliers", multipliers)
        return Code._made(self._tower, lib.agcode_with_multipliers, self._handle, pointer(symbols),
                          len(symbols))

    def __le__(self, other: Code) -> bool:
        if not isinstance(other, Code):
            return NotImplemented
        return bool(get("int", lib.agcode_is_subcode, self._handle, other._handle))

    def interpolator(self, positions: ArrayLike) -> Interpolator:
        """Prepares to complete many words whose symbols at these positions are given."""
        return Interpolator(self, positions)

    def decoder(self) -> Decoder:
        """The decoder. It makes each table when a word first needs it, and keeps it."""
        return Decoder(self)

    def decode(self, words: Symbols, erasures: ArrayLike | None = None, *,
               systematic: bool = False, powers: int = 1) -> Symbols:
        """The message of each received word. `erasures` is a mask of booleans.

        Raises UndecodableError if a word fails. For a batch, it holds the other results. With
        `powers` above 1, a code of low rate reaches further, though without a guarantee.
        """
        return Decoder(self).decode(words, erasures, systematic=systematic, powers=powers)

    def correct(self, words: Symbols, erasures: ArrayLike | None = None, *,
                systematic: bool = False, powers: int = 1) -> Decoding:
        """The message, codeword and errors of each received word. Where `ok` is False, zeros."""
        return Decoder(self).correct(words, erasures, systematic=systematic, powers=powers)

    def decode_together(self, words: Symbols, erasures: ArrayLike | None = None, *,
                        systematic: bool = False, powers: int = 1) -> Symbols:
        """decode() for the rows of a matrix, whose errors lie at the same positions.

        That reaches radius_together(), though without a guarantee. Any further axes in front hold
        separate groups. What decode() settles is settled here too. For the other words, a position
        that is erased in one counts as erased in the whole group.
        """
        return Decoder(self).decode_together(words, erasures, systematic=systematic, powers=powers)

    def correct_together(self, words: Symbols, erasures: ArrayLike | None = None, *,
                         systematic: bool = False, powers: int = 1) -> Decoding:
        """All that decode_together() finds out, as correct() gives it."""
        return Decoder(self).correct_together(words, erasures, systematic=systematic, powers=powers)

    def radius_together(self, count: int = 1, *, powers: int = 1, erasures: int = 0) -> int:
        """The number of wrong positions that `count` words reach together, with their powers."""
        return Decoder(self).radius_together(count, powers=powers, erasures=erasures)

    def decode_syndrome(self, syndromes: Symbols) -> Symbols:
        """The error word of each syndrome. Failures are those of decode()."""
        return Decoder(self).decode_syndrome(syndromes)

    def to_sage(self, field: Any = None) -> Any:
        """This code as a linear code of SageMath, over any field of q elements there."""
        from .sage import TowerCode
        return TowerCode(self, field)
