"""Arithmetic on symbols."""
from __future__ import annotations

from collections.abc import Callable
from numbers import Integral
from typing import Any

import numpy as np

from ._arithmetic import (Array, dot, each, matmul, multiply, negate, power, row_reduce, sqrt,
                          total, trace)
from ._arrays import Reader, Symbols, as_symbols
from ._calls import Immutable, check, integer, require
from ._errors import ArgumentError
from ._native import ffi, lib
from ._tower_base import TowerBase


def _term(coefficient: int, exponent: int) -> str:
    if exponent == 0:
        return str(coefficient)
    power_of_z = "z" if exponent == 1 else f"z^{exponent}"
    return power_of_z if coefficient == 1 else f"{coefficient}*{power_of_z}"


class Field(Immutable):
    """F_q = F_p[z] / (the Conway polynomial), with integers from 0 to q - 1 as its symbols.

    Digit i of a symbol in base p is the coefficient of z^i. The operations take arrays of any shape
    and broadcast, as those of NumPy do.
    """

    def __init__(self, tower: TowerBase) -> None:
        require("tower", tower, TowerBase)
        self._tower = tower

    def _description(self) -> tuple[Any, ...]:
        return (self._tower,)

    def _identity(self) -> tuple[Any, ...]:
        return (self.order,)

    def __repr__(self) -> str:
        terms = [_term(c, i) for i, c in enumerate(self.modulus) if c]
        return f"<Field F_{self.order} = F_{self._tower.p}[z]/({' + '.join(reversed(terms))})>"

    @property
    def order(self) -> int:
        """The number q of elements."""
        return self._tower.q

    @property
    def modulus(self) -> tuple[int, ...]:
        """The coefficients of the Conway polynomial, from the constant on."""
        return self._tower._modulus()

    def _require_symbols(self) -> None:
        """The library refuses a field that is too large for symbols, even with no work to do."""
        check(lib.tower_symbols_add(ffi.NULL, self._tower._handle, ffi.NULL, ffi.NULL, 0))

    def _apply(self, operation: Callable[..., Array], *values: Symbols, **options: Any) -> Symbols:
        """Reads the operands, and gives the result in their kind."""
        self._require_symbols()
        reader = Reader(self._tower, "operand")
        operands = [as_symbols(self._tower, "operand", reader.read(x)) for x in values]
        result = operation(self._tower, *operands, **options)
        return reader.give(result) if result.ndim or reader.field else int(result)

    def add(self, x: Symbols, y: Symbols) -> Symbols:
        """x + y."""
        return self._apply(each, x, y, function=lib.tower_symbols_add)

    def subtract(self, x: Symbols, y: Symbols) -> Symbols:
        """x - y."""
        return self._apply(each, x, y, function=lib.tower_symbols_subtract)

    def negate(self, x: Symbols) -> Symbols:
        """-x."""
        return self._apply(negate, x)

    def multiply(self, x: Symbols, y: Symbols) -> Symbols:
        """x y."""
        return self._apply(multiply, x, y)

    def invert(self, x: Symbols) -> Symbols:
        """1 / x. No entry may be 0."""
        return self._apply(each, x, function=lib.tower_symbols_invert)

    def conjugate(self, x: Symbols) -> Symbols:
        """x^l, where q = l^2."""
        return self._apply(each, x, function=lib.tower_symbols_conjugate)

    def trace(self, x: Symbols) -> Symbols:
        """x plus its conjugate, which lies in the subfield of l elements."""
        return self._apply(trace, x)

    def power(self, x: Symbols, exponent: Any) -> Symbols:
        """x to an integer power, or to an array of them. 0^0 is 1, and 0 has no negative power."""
        self._require_symbols()
        period = self.order - 1
        if isinstance(exponent, Integral) and not isinstance(exponent, (bool, np.timedelta64)):
            # One that fits an array, with the same residue and sign.
            whole = int(exponent)
            exponent = whole % period + period * ((whole > 0) - (whole < 0))
        reader = Reader(self._tower, "exponent")
        array = reader.read(exponent)
        if reader.field is not None:
            raise TypeError("the exponent must hold integers, not elements of a field")
        wide = array.astype(np.uint64 if array.dtype.kind == "u" else np.int64)
        return self._apply(power, x, residues=wide % wide.dtype.type(period), signs=np.sign(wide))

    def sqrt(self, x: Symbols) -> Symbols:
        """The square root with the smaller symbol. Every entry must be a square."""
        return self._apply(sqrt, x)

    def sum(self, x: Symbols, axis: int | tuple[int, ...] | None = None) -> Symbols:
        """The sum of all entries, or the sums along one axis or several."""
        def along_axes(tower: TowerBase, a: Array) -> Array:
            listed = range(a.ndim) if axis is None else axis if isinstance(axis, tuple) else [axis]
            axes = [integer("the axis", i, -a.ndim, a.ndim - 1) % a.ndim for i in listed]
            if len(set(axes)) < len(axes):
                raise ArgumentError(f"an axis is repeated in {axis}")
            return total(tower, a, axes=axes)

        return self._apply(along_axes, x)

    def dot(self, x: Symbols, y: Symbols) -> Symbols:
        """The sum of the products along the last axis of both. The other axes broadcast."""
        return self._apply(dot, x, y)

    def matmul(self, x: Symbols, y: Symbols) -> Symbols:
        """The matrix product, with the rules of numpy.matmul for vectors and stacks."""
        return self._apply(matmul, x, y)

    def row_reduce(self, x: Symbols) -> Symbols:
        """The reduced row echelon form of a matrix, or of each in a stack.

        It has the same shape, so the rank is the number of its rows that are not 0.
        """
        return self._apply(row_reduce, x)
