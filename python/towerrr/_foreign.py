"""Elements of F_q as galois and SageMath hold them. Neither is imported before the caller has.

Both write an element as a + b w, for a root w of their own modulus. That is its *number* a + b p
there, and it differs from our symbol by a linear change of (a, b).
"""
from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from functools import lru_cache
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import LimitError, MismatchError
from ._native import lib
from ._tower_base import TowerBase


@lru_cache(maxsize=64)
def image_of_z(p: int, ours: tuple[int, int], theirs: tuple[int, int]) -> tuple[int, int]:
    """(a, b) such that a + b w is a root of our modulus. Of the two, that with the smaller b.

    The moduli are given by their two low coefficients. Twice a root plus the middle coefficient
    squares to the discriminant, and two such square roots differ by a factor b in F_p.
    """
    wanted, given = (middle * middle - 4 * low for low, middle in (ours, theirs))
    b = next(b for b in range(1, p) if (b * b * given - wanted) % p == 0)
    return (b * theirs[1] - ours[1]) * (p + 1) // 2 % p, b


def substitute(numbers: NDArray[Any], p: int, root: tuple[int, int]) -> NDArray[np.uint32]:
    """Puts root[0] + root[1] w in the place of the generator."""
    if root == (0, 1):
        return numbers.astype(np.uint32)
    high, low = np.divmod(numbers.astype(np.int64), p)
    return np.asarray((low + high * root[0]) % p + high * root[1] % p * p, np.uint32)


class ForeignField:
    """Another package's field of p^2 elements, and the isomorphism with ours."""

    def __init__(self, tower: TowerBase, field: Any, order: int) -> None:
        p = self._p = tower.p
        if order != tower._q:
            raise MismatchError(
                f"the elements are from a ring of size {order}, not from F_{tower._q}")
        if p > lib.TOWERRR_MAX_CODE_PRIME:
            raise LimitError(f"symbols need p <= {lib.TOWERRR_MAX_CODE_PRIME}, not {p}")
        self.field = field
        a, b = self._z = image_of_z(p, tower._modulus(), self._modulus())
        inverse = pow(b, -1, p)
        self._w = (-a * inverse % p, inverse)

    def _modulus(self) -> tuple[int, int]:
        raise NotImplementedError

    def _numbers(self, value: Any) -> NDArray[Any]:
        raise NotImplementedError

    def _elements(self, numbers: NDArray[np.uint32]) -> Any:
        raise NotImplementedError

    def misreads(self, symbols: NDArray[Any]) -> NDArray[np.bool_]:
        """Which of these integers are another element to the other package than to us."""
        return np.asarray(symbols >= self._p)

    def symbols(self, value: Any) -> NDArray[np.uint32]:
        return substitute(self._numbers(value), self._p, self._w)

    def elements(self, symbols: NDArray[np.uint32]) -> Any:
        return self._elements(substitute(symbols, self._p, self._z))


class GaloisField(ForeignField):
    def __init__(self, tower: TowerBase, field: Any) -> None:
        super().__init__(tower, field, int(field.order))

    def _modulus(self) -> tuple[int, int]:
        _, middle, low = self.field.irreducible_poly.coeffs.tolist()
        return low, middle

    def _numbers(self, value: Any) -> NDArray[Any]:
        return np.asarray(value)

    def _elements(self, numbers: NDArray[np.uint32]) -> Any:
        return self.field(numbers.astype(np.int64))

    def misreads(self, symbols: NDArray[Any]) -> NDArray[np.bool_]:
        return super().misreads(symbols) & (self._z != (0, 1))


def _is_finite_field(ring: object) -> bool:
    return isinstance(ring, import_module("sage.rings.finite_rings.finite_field_base").FiniteField)


def _sage_array(value: Any, convert: Callable[[Iterable[Any]], NDArray[Any]]) -> NDArray[Any]:
    """The converted entries of a matrix, vector or element, in its shape."""
    element = sys.modules["sage.structure.element"]
    if isinstance(value, element.Matrix):
        return convert(value.list()).reshape(value.dimensions())
    if isinstance(value, element.Vector):
        return convert(value.list())
    return convert([value]).reshape(())


class SageField(ForeignField):
    def __init__(self, tower: TowerBase, field: Any) -> None:
        if not _is_finite_field(field):
            raise MismatchError(f"{field} is not the field F_{tower._q}")
        super().__init__(tower, field, int(field.order()))

    def _modulus(self) -> tuple[int, int]:
        low, middle, _ = self.field.modulus().monic().list()
        return int(low), int(middle)

    def _numbers_of(self, elements: Iterable[Any]) -> NDArray[np.int64]:
        @lru_cache(maxsize=None)
        def number(element: Any) -> int:
            polynomial = element.polynomial()
            return int(polynomial[0]) + int(polynomial[1]) * self._p

        return np.fromiter(map(number, elements), np.int64)

    def _numbers(self, value: Any) -> NDArray[Any]:
        return _sage_array(value, self._numbers_of)

    def _elements(self, numbers: NDArray[np.uint32]) -> Any:
        if numbers.ndim > 2:
            return [self._elements(part) for part in numbers]
        field, p = self.field, self._p
        w = field.gen()
        table = {n: field(n % p) + field(n // p) * w for n in np.unique(numbers).tolist()}
        entries = [table[n] for n in numbers.ravel().tolist()]
        if numbers.ndim == 0:
            return entries[0]
        if numbers.ndim == 1:
            return (field ** len(entries))(entries)
        rows, columns = numbers.shape
        return import_module("sage.matrix.constructor").matrix(field, rows, columns, entries)


def _ring_of(value: object) -> tuple[type[GaloisField | SageField], Any] | None:
    galois = sys.modules.get("galois")
    if galois is not None and isinstance(value, galois.FieldArray):
        return GaloisField, type(value)
    element = sys.modules.get("sage.structure.element")
    if element is not None and isinstance(value, element.Element):
        is_array = isinstance(value, (element.Vector, element.Matrix))
        ring = value.base_ring() if is_array else value.parent()
        if ring is not import_module("sage.rings.integer_ring").ZZ:
            return SageField, ring
    return None


def field_of(tower: TowerBase, value: object) -> ForeignField | None:
    """The field of an array, vector, matrix or element; None if it holds plain integers."""
    found = _ring_of(value)
    return None if found is None else found[0](tower, found[1])


def bits_as_booleans(value: Any, depth: int) -> Any:
    """Turns what lies in GF(2) into truth values, down to so many levels of lists."""
    if isinstance(value, (list, tuple)) and depth > 0 and not set(map(type, value)) <= {bool}:
        return [bits_as_booleans(item, depth - 1) for item in value]
    found = _ring_of(value)
    if found is None:
        return value
    kind, ring = found
    if kind is GaloisField:
        return np.asarray(value) != 0 if ring.order == 2 else value
    if _is_finite_field(ring) and ring.order() == 2:
        return _sage_array(value, lambda bits: np.array([bool(bit) for bit in bits], np.bool_))
    return value
