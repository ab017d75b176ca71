"""Riemann-Roch spaces: their bases, and the functions in them."""
from __future__ import annotations

from collections.abc import Iterator
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import NDArray

from ._arrays import Symbols, has_same_fields, symbol_list
from ._calls import (CFunction, Immutable, check, get, integer, natural, new, pointer, require,
                     small, span, text)
from ._divisor import Divisor, Place
from ._errors import ArgumentError, MismatchError, NotInSpaceError
from ._native import ffi, lib
from ._place import Index, PlaceLike, Places, place_key, place_keys

_VALUATION_OF_ZERO = 2**63 - 1

# The terms of each of the two series that make the hash of a function.
_HASHED_TERMS = 16


class Series(NamedTuple):
    """u^shift (coefficients[0] + coefficients[1] u + ...), in a local parameter u."""

    shift: int
    coefficients: NDArray[Any]

    def __eq__(self, other: object) -> bool:
        return has_same_fields(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other


class Basis(Immutable):
    """The basis of L(divisor): a sequence of functions, by rising pole order at P_inf.

    The numbering goes on past the dimension, through the spaces that allow more at P_inf. The
    methods that take the `number` of a function accept those too.
    """

    def __init__(self, divisor: Divisor) -> None:
        require("divisor", divisor, Divisor)
        self._divisor = divisor
        self._handle = new("rrbasis_t", lib.rrbasis_free, lib.rrbasis_new, divisor._handle)

    @staticmethod
    def estimate_memory(divisor: Divisor) -> int:
        """A bound on the bytes that computing this basis needs."""
        require("divisor", divisor, Divisor)
        return get("uint64_t", lib.rrbasis_estimate_memory, divisor._handle)

    def _description(self) -> tuple[Any, ...]:
        return (self._divisor,)

    def __repr__(self) -> str:
        return (f"<Basis of L({self._divisor._brief()}) "
                f"{self._divisor._tower._site_text(self.level)}: dimension {self.dimension}>")

    def __len__(self) -> int:
        return self.dimension

    def __getitem__(self, number: int) -> Function:
        number = integer("the number of a function", number)
        if not -len(self) <= number < len(self):
            raise IndexError(f"there is no function {number} in a basis of {len(self)}")
        return self.function(number % len(self))

    def __iter__(self) -> Iterator[Function]:
        return map(self.function, range(len(self)))

    def __contains__(self, function: Function) -> bool:
        """Whether the function lies in the space."""
        require("function", function, Function)
        try:
            function.coordinates(self, self._count_up_to(function, self._divisor.s))
        except NotInSpaceError:
            return False
        return True

    def _count_up_to(self, function: Function, s: int = 2**63 - 1) -> int:
        order = function.pole_order
        return 0 if order is None else self.dimension_at(min(order, s))

    @property
    def divisor(self) -> Divisor:
        """The divisor."""
        return self._divisor

    @property
    def level(self) -> int:
        """The level j."""
        return int(lib.rrbasis_level(self._handle))

    @property
    def dimension(self) -> int:
        """The dimension of the space."""
        return int(lib.rrbasis_dimension(self._handle))

    @property
    def speciality(self) -> int:
        """The dimension of L(K - divisor), for a canonical divisor K."""
        return int(lib.rrbasis_speciality(self._handle))

    def dimension_at(self, s: int) -> int:
        """The dimension with s for the coefficient of P_inf."""
        return int(lib.rrbasis_dimension_at(self._handle, integer("s", s)))

    def function(self, number: int) -> Function:
        """A function to compute with. That needs p < 2^16."""
        return Function._made(self, self._divisor, lib.rrbasis_function, self._handle,
                              natural("number", number))

    def _starts_with_one(self) -> bool:
        divisor = self._divisor
        return divisor == Divisor(divisor._tower, divisor.level, divisor.s)

    def pole_order(self, number: int) -> int:
        """Minus the valuation of a function at P_inf."""
        return get("int64_t", lib.rrbasis_pole_order, self._handle, natural("number", number))

    def module_generator(self, m: int) -> int:
        """The number of w_m: the first function whose pole order is m modulo 2^j."""
        return get("uint64_t", lib.rrbasis_module_generator, self._handle, natural("m", m))

    def formula(self, number: int) -> str:
        """A function as an expression in x0 ... xj and z, with ^ for powers."""
        return text(lib.rrbasis_formula, self._handle, natural("number", number))

    def values(self, number: int, places: range | None = None) -> NDArray[np.uint32]:
        """The values of a function at a range of the split places, by default at all."""
        tower = self._divisor._tower
        places = span("places", places, tower.split_place_count(self.level))
        return tower._filled((len(places),), np.uint32, lib.rrbasis_values, self._handle,
                             natural("number", number), places.start, len(places))

    def series(self, number: int, precision: int, index: int = Index.P_ONE) -> Series:
        """A function in t = 1 - x_0 at P_1 or P_{-1}: tame only, and without single places."""
        shift = ffi.new("int64_t *")
        precision = natural("precision", precision)
        coefficients = self._divisor._tower._filled(
            (precision,), np.uint64, lib.rrbasis_series, shift, self._handle,
            natural("number", number), small("index", index), precision)
        return Series(shift[0], coefficients)


class Function(Immutable):
    """The sum of coordinates[i] times function i of a basis.

    Functions of one level have +, -, * and ** with an exponent from 0 on. There is no division. A
    symbol stands for its constant function, so 7 * f is z f for p = 7, and not 0. Calling a
    function with a rational place gives its value, and str() gives a formula.
    """

    _hash: int | None = None

    def __init__(self, basis: Basis, coordinates: Symbols) -> None:
        require("basis", basis, Basis)
        symbols = symbol_list(basis.divisor._tower, "list of coordinates", coordinates)
        # Some basis of its level, which may save computing one for the constants.
        self._basis = basis
        # Bounds the poles away from P_inf, so that a pickle can name a basis that reaches it.
        self._bound = basis.divisor
        self._handle = new("rrfunction_t", lib.rrfunction_free, lib.rrfunction_new, basis._handle,
                           pointer(symbols), len(symbols))

    @classmethod
    def _made(cls, basis: Basis, bound: Divisor, maker: CFunction, *arguments: object) -> Function:
        function = cls.__new__(cls)
        function._basis, function._bound = basis, bound
        function._handle = new("rrfunction_t", lib.rrfunction_free, maker, *arguments)
        return function

    def _description(self) -> tuple[Any, ...]:
        basis = Basis(self._bound)
        return basis, tuple(self.coordinates(basis, basis._count_up_to(self)).tolist())

    def _outline(self) -> tuple[object, ...]:
        return self._bound._site(), self.pole_order

    def _symbol(self, name: str, value: Symbols) -> int:
        return int(symbol_list(self._bound._tower, name, [value])[0])

    def _constant(self, symbol: int) -> Function:
        if not self._basis._starts_with_one():
            self._basis = Basis(Divisor(self._bound._tower, self.level))
        return Function(self._basis, [symbol])

    def __eq__(self, other: object) -> bool:
        if isinstance(other, Function):
            return self._outline() == other._outline() and not self - other
        try:
            symbol = self._symbol("constant", other)
        except (TypeError, ArgumentError, MismatchError):
            return NotImplemented
        if symbol == 0:
            return not self
        return self.pole_order == 0 and self == self._constant(symbol)

    def __hash__(self) -> int:
        """Made of series, which unlike coordinates are the same in every basis.

        That at P_inf shows only the top coordinates, so a second one is taken elsewhere.
        """
        if self._hash is None:
            infinity = Place(self._bound._tower, self.level, None)
            top, other = ((shift, *terms.tolist()) for shift, terms in (
                self.series(infinity, _HASHED_TERMS), self.series(0, _HASHED_TERMS)))
            looks_constant = top == other and not any((top[0], *top[2:]))
            self._hash = hash(top[1] if looks_constant else (top, other))
        return self._hash

    def __bool__(self) -> bool:
        return self.pole_order is not None

    def __str__(self) -> str:
        return text(lib.rrfunction_formula, self._handle)

    def __repr__(self) -> str:
        what = f"of pole order {self.pole_order}" if self else "0"
        return f"<Function {what} {self._bound._tower._site_text(self.level)}>"

    def _sum(self, maker: CFunction, other: Function | Symbols) -> Function:
        if not isinstance(other, Function):
            try:
                symbol = self._symbol("constant", other)
            except TypeError:
                return NotImplemented
            if symbol == 0:
                return self
            other = self._constant(symbol)
        result = Function._made(self._basis, self._bound, maker, self._handle, other._handle)
        result._bound = self._bound._maximum(other._bound)
        return result

    def __add__(self, other: Function | Symbols) -> Function:
        return self._sum(lib.rrfunction_add, other)

    __radd__ = __add__

    def __sub__(self, other: Function | Symbols) -> Function:
        return self._sum(lib.rrfunction_subtract, other)

    def __rsub__(self, other: Symbols) -> Function:
        return (-self).__add__(other)

    def __mul__(self, other: Function | Symbols) -> Function:
        if not isinstance(other, Function):
            return Function._made(self._basis, self._bound, lib.rrfunction_scale, self._handle,
                                  self._symbol("factor", other))
        result = Function._made(self._basis, self._bound, lib.rrfunction_multiply, self._handle,
                                other._handle)
        result._bound = self._bound + other._bound
        # That coefficient bounds nothing, and would overflow in a chain of squares.
        result._bound._set(lib.TOWERRR_LAST_PLACE, 0)
        return result

    __rmul__ = __mul__

    def __pow__(self, exponent: int) -> Function:
        exponent = natural("the exponent", exponent)
        power = self if exponent else self._constant(1)
        for bit in bin(exponent)[3:]:
            power = power * power * self if bit == "1" else power * power
        return power

    def __neg__(self) -> Function:
        return self * (self._bound._tower.p - 1)

    def __call__(self, place: PlaceLike) -> int:
        return int(self.values([place])[0])

    @property
    def level(self) -> int:
        """The level j."""
        return self._bound.level

    @property
    def pole_order(self) -> int | None:
        """Minus the valuation at P_inf; None for the zero function."""
        valuation = self._valuation(lib.TOWERRR_LAST_PLACE)
        return None if valuation is None else -valuation

    def _valuation(self, key: int) -> int | None:
        valuation = get("int64_t", lib.rrfunction_valuation, self._handle, key)
        return None if valuation == _VALUATION_OF_ZERO else valuation

    def valuation(self, place: PlaceLike) -> int | None:
        """The valuation at a rational place; None for the zero function."""
        return self._valuation(place_key(self._bound._tower, self.level, place))

    def values(self, places: Places) -> NDArray[np.uint32]:
        """The values at rational places. Raises PoleError if one of them is a pole."""
        tower = self._bound._tower
        keys = place_keys(tower, self.level, places)
        return tower._filled(keys.shape, np.uint32, lib.rrfunction_values, self._handle,
                             pointer(keys, "uint64_t[]"), len(keys))

    def series(self, place: PlaceLike, precision: int) -> Series:
        """The Laurent series at a rational place. Its shift is the valuation, or 0 for zero."""
        tower = self._bound._tower
        precision = natural("precision", precision)
        coefficients = tower._empty((precision,))
        shift = ffi.new("int64_t *")
        check(lib.rrfunction_series(pointer(coefficients), shift, self._handle,
                                    place_key(tower, self.level, place), precision))
        return Series(0 if shift[0] == _VALUATION_OF_ZERO else shift[0], coefficients)

    def coordinates(self, basis: Basis, count: int | None = None) -> NDArray[np.uint32]:
        """The coordinates in a basis, or in its first `count` functions; else NotInSpaceError."""
        require("basis", basis, Basis)
        count = len(basis) if count is None else natural("count", count)
        return self._bound._tower._filled((count,), np.uint32, lib.rrfunction_coordinates,
                                          self._handle, basis._handle, count)
