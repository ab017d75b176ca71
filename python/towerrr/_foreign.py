"""Elements of F_q as galois and SageMath hold them. Neither is imported before the caller has."""
from __future__ import annotations

import sys
from collections.abc import Callable, Iterable
from functools import lru_cache
from importlib import import_module
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._errors import Error, LimitError, MismatchError
from ._moduli import Modulus, isomorphism
from ._native import lib
from ._tower_base import TowerBase


def _advice_for(order: int) -> str:
    try:
        TowerBase(q=order)
    except Error as refusal:
        return str(refusal)
    return f"they need Tower(q={order})"


class ForeignField:
    """Another package's field of q elements, and the isomorphism with ours."""

    def __init__(self, tower: TowerBase, field: Any, order: int) -> None:
        p = self._p = tower.p
        if order != tower.q:
            raise MismatchError(f"the elements are from F_{order}, not from F_{tower.q}; "
                                f"{_advice_for(order)}")
        if p > lib.TOWERRR_MAX_CODE_PRIME:
            raise LimitError(f"symbols need p <= {lib.TOWERRR_MAX_CODE_PRIME}, not {p}")
        self.field = field
        ours, theirs = tower._modulus(), self._modulus()
        self._has_our_modulus = ours == theirs
        self._map = isomorphism(p, ours, theirs)

    def _modulus(self) -> Modulus:
        raise NotImplementedError

    def _numbers(self, value: Any) -> NDArray[Any]:
        raise NotImplementedError

    def _elements(self, numbers: NDArray[np.uint32]) -> Any:
        raise NotImplementedError

    def misreads(self, symbols: NDArray[Any]) -> NDArray[np.bool_]:
        """Which of these integers are another element to the other package than to us."""
        return np.asarray(symbols >= self._p)

    def symbols(self, value: Any) -> NDArray[np.uint32]:
        return self._map.to_symbols(self._numbers(value))

    def elements(self, symbols: NDArray[np.uint32]) -> Any:
        return self._elements(self._map.to_numbers(symbols))


class GaloisField(ForeignField):
    def __init__(self, tower: TowerBase, field: Any) -> None:
        super().__init__(tower, field, int(field.order))

    def _modulus(self) -> Modulus:
        return tuple(self.field.irreducible_poly.coeffs.tolist()[::-1])

    def _numbers(self, value: Any) -> NDArray[Any]:
        return np.asarray(value)

    def _elements(self, numbers: NDArray[np.uint32]) -> Any:
        return self.field(numbers.astype(np.int64))

    def misreads(self, symbols: NDArray[Any]) -> NDArray[np.bool_]:
        return super().misreads(symbols) & (not self._has_our_modulus)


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
            raise MismatchError(f"{field} is not the field F_{tower.q}")
        super().__init__(tower, field, int(field.order()))

    def _modulus(self) -> Modulus:
        return tuple(map(int, self.field.modulus().monic().list()))

    def _numbers_of(self, elements: Iterable[Any]) -> NDArray[np.int64]:
        @lru_cache(maxsize=None)
        def number(element: Any) -> int:
            return sum(int(c) * self._p ** i for i, c in enumerate(element.polynomial().list()))

        return np.fromiter(map(number, elements), np.int64)

    def _numbers(self, value: Any) -> NDArray[Any]:
        return _sage_array(value, self._numbers_of)

    def _elements(self, numbers: NDArray[np.uint32]) -> Any:
        if numbers.ndim > 2:
            return [self._elements(part) for part in numbers]
        field, p = self.field, self._p
        w = field.gen()

        @lru_cache(maxsize=None)
        def element(number: int) -> Any:
            return field(number) if number < p else element(number % p) + element(number // p) * w

        entries = list(map(element, numbers.ravel().tolist()))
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
