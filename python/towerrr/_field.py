"""Arithmetic on symbols."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Reader, Symbols, as_symbols
from ._calls import CFunction, Immutable, check, get, pointer, require
from ._errors import ArgumentError
from ._native import lib
from ._progress import in_pieces
from ._tower_base import TowerBase

_PIECES = (1 << 20, 1 << 24)


class Field(Immutable):
    """F_q = F_p[z] / (the Conway polynomial), in which the symbol a + b p stands for a + b z.

    The operations work entry by entry, on arrays of any shape, and broadcast as NumPy's do.
    """

    def __init__(self, tower: TowerBase) -> None:
        require("tower", tower, TowerBase)
        self._tower = tower

    def _description(self) -> tuple[Any, ...]:
        return (self._tower,)

    def __repr__(self) -> str:
        low, middle, _ = self.modulus
        return f"<Field F_{self.order} = F_{self._tower.p}[z]/(z^2 + {middle}*z + {low})>"

    @property
    def order(self) -> int:
        """The number q = p^2 of elements."""
        return self._tower.p ** 2

    @property
    def modulus(self) -> tuple[int, int, int]:
        """The coefficients of the Conway polynomial, from the constant on."""
        return (*self._tower._modulus(), 1)

    def _operands(self, *values: Symbols) -> tuple[Reader, list[NDArray[np.uint32]]]:
        reader = Reader(self._tower, "operand")
        return reader, [as_symbols(self._tower, "operand", reader.read(value)) for value in values]

    def _apply(self, function: CFunction, *values: Symbols) -> Symbols:
        reader, operands = self._operands(*values)
        try:
            shape = np.broadcast(*operands).shape
        except ValueError as error:
            raise ArgumentError(str(error)) from None
        result = self._tower._empty(shape)
        flat = [(x if x.shape == shape else np.broadcast_to(x, shape)).ravel()
                for x in (result, *operands)]

        def work(start: int, stop: int) -> None:
            out, *inputs = (pointer(x[start:stop]) for x in flat)
            check(function(out, self._tower._handle, *inputs, stop - start))

        in_pieces("arithmetic", result.size, _PIECES, work)
        return reader.give(result) if shape or reader.field else int(result)

    def add(self, x: Symbols, y: Symbols) -> Symbols:
        """x + y."""
        return self._apply(lib.tower_symbols_add, x, y)

    def subtract(self, x: Symbols, y: Symbols) -> Symbols:
        """x - y."""
        return self._apply(lib.tower_symbols_subtract, x, y)

    def multiply(self, x: Symbols, y: Symbols) -> Symbols:
        """x y."""
        return self._apply(lib.tower_symbols_multiply, x, y)

    def invert(self, x: Symbols) -> Symbols:
        """1 / x. No entry may be 0."""
        return self._apply(lib.tower_symbols_invert, x)

    def conjugate(self, x: Symbols) -> Symbols:
        """x^p."""
        return self._apply(lib.tower_symbols_conjugate, x)

    def dot(self, x: Symbols, y: Symbols) -> Symbols:
        """The sum of the products of two vectors of one length."""
        reader, (a, b) = self._operands(x, y)
        if a.ndim != 1 or a.shape != b.shape:
            raise ArgumentError(f"dot takes two vectors of one length, not {a.shape} and {b.shape}")
        dot = get("uint32_t", lib.tower_symbols_dot, self._tower._handle, pointer(a), pointer(b),
                  len(a))
        return reader.give(np.array(dot, np.uint32)) if reader.field else dot
