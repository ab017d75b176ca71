"""From what a caller passes to arrays that C can read. Nothing is rounded and nothing wraps."""
from __future__ import annotations

from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._calls import integer, pointer
from ._errors import ArgumentError, MismatchError
from ._foreign import ForeignField, field_of
from ._native import lib
from ._tower_base import TowerBase

# An array or nested list of integers, a galois array, or a vector or matrix of Sage. A result of
# this type is a uint32 array, or of the argument's kind if that was one of the last two.
Symbols = Any

_INT64 = np.dtype(np.int64)
_MOST_DIMENSIONS = 32


class Reader:
    """Reads one argument. `field` is then the other package's field that it was in, if any."""

    def __init__(self, tower: TowerBase, name: str) -> None:
        self._tower = tower
        self._name = name
        self.field: ForeignField | None = None

    def read(self, value: Any, depth: int = 0) -> NDArray[Any]:
        """An array of any integer type and layout, whose range is not yet checked."""
        if type(value) is np.ndarray and value.dtype.kind in "iu":
            return value
        if isinstance(value, (list, tuple)):
            return self._read_items(value, depth)
        field = field_of(self._tower, value)
        if field is not None:
            if self.field is not None and self.field.field is not field.field:
                raise MismatchError(f"the {self._name} has elements of two different fields")
            self.field = field
            return field.symbols(value)
        if isinstance(value, np.ma.MaskedArray) and value.mask.any():
            raise ArgumentError(f"the {self._name} has masked entries, which only decoding takes")
        if isinstance(value, str) or not hasattr(value, "__len__") and not hasattr(value, "nrows"):
            return np.array(integer(f"an entry of the {self._name}", value))
        array = np.asarray(memoryview(value) if isinstance(value, bytes) else value)
        if array.dtype.kind == "O" and array.ndim > 0:
            return self._read_items(array.tolist(), depth)
        if array.dtype.kind not in "iu" and array.size > 0:
            kind = type(value).__name__ if array.dtype.kind == "O" else array.dtype
            raise TypeError(f"the {self._name} must hold integers, not {kind}")
        return array if array.size > 0 else np.empty(array.shape, np.int64)

    def _read_items(self, items: Sequence[Any], depth: int) -> NDArray[Any]:
        # NumPy alone would take the elements of any field, and truth values, for integers.
        if set(map(type, items)) <= {int}:
            try:
                return np.fromiter(items, np.int64, len(items))
            except OverflowError:
                pass
        if depth == _MOST_DIMENSIONS:
            raise ArgumentError(f"the {self._name} is nested too deeply")
        parts = [self.read(item, depth + 1) for item in items]
        if len({part.shape for part in parts}) > 1:
            raise ArgumentError(f"the rows of the {self._name} differ in length")
        for part in parts:
            if part.dtype.kind == "u" and part.dtype.itemsize == 8 and part.size > 0:
                integer(f"an entry of the {self._name}", part.max())
        return np.array(parts, np.int64)

    def give(self, symbols: NDArray[np.uint32]) -> Symbols:
        """A result in the kind of the argument."""
        return symbols if self.field is None else self.field.elements(symbols)


def is_below(array: NDArray[Any], bound: int) -> bool:
    """Whether all entries are in range(bound)."""
    if array.size == 0:
        return True
    return int(np.maximum.reduce(array, None)) < bound and (
        array.dtype.kind == "u" or int(np.minimum.reduce(array, None)) >= 0)


def as_symbols(tower: TowerBase, name: str, array: NDArray[Any],
               first_row: int = 0) -> NDArray[np.uint32]:
    """A contiguous array of checked symbols, which is the given one if that will do."""
    q = min(tower._p ** 2, 2**32 - 1)
    if array.dtype == _INT64 and array.flags.c_contiguous and array.flags.aligned:
        symbols = np.empty(array.shape, np.uint32)
        if lib.twr_python_narrow(pointer(symbols), pointer(array, "int64_t[]"), array.size, q):
            return symbols
    if not is_below(array, q):
        where = np.argwhere((array < 0) | (array >= q))[0].tolist()
        value = array[tuple(where)]
        if array.ndim == 2:
            where[0] += first_row
        raise ArgumentError(f"the {name} has {value}{f' at {where}' if where else ''}, outside the "
                            f"field: symbols run from 0 to {q - 1}")
    return array.astype(np.uint32, order="C", copy=not array.flags.aligned)


def symbol_list(tower: TowerBase, name: str, value: Symbols) -> NDArray[np.uint32]:
    """One row of symbols, of any length."""
    array = Reader(tower, name).read(value)
    if array.ndim != 1:
        raise ArgumentError(f"the {name} must have one dimension, not the shape {array.shape}")
    return as_symbols(tower, name, array)


def number_list(tower: TowerBase, name: str, value: Any) -> NDArray[np.uint64]:
    """One row of positions or of numbers of places."""
    if isinstance(value, range) and value:
        ends = [integer(f"an entry of the {name}", value[i], 0) for i in (0, -1)]
        count = (ends[1] - ends[0]) // value.step + 1
        tower._allow(8 * count)
        value = ends[0] + np.arange(count) * (value.step if count > 1 else 0)
    reader = Reader(tower, name)
    array = reader.read(value)
    if reader.field is not None:
        raise TypeError(f"the {name} must hold integers, not elements of a field")
    if array.ndim != 1:
        raise ArgumentError(f"the {name} must have one dimension, not the shape {array.shape}")
    if not is_below(array, 2**63):
        integer(f"an entry of the {name}", array.min(), 0)
        integer(f"an entry of the {name}", array.max(), 0)
    return array.astype(np.uint64, order="C")
