"""From what a caller passes to arrays that C can read. Nothing is rounded and nothing wraps."""
from __future__ import annotations

import math
import sys
import warnings
from collections.abc import Sequence
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._calls import integer, pointer
from ._errors import ArgumentError, MismatchError
from ._foreign import ForeignField, field_of
from ._native import lib
from ._tower_base import TowerBase

# An array or nested list of integers, bytes, a galois array, or a vector or matrix of Sage. A
# result of this type is a uint32 array, or of the argument's kind: see Reader.give().
Symbols = Any

Shape = tuple[int, ...]

# The index of an item within nested lists.
Where = tuple[int, ...]

_INT64 = np.dtype(np.int64)
_MOST_DIMENSIONS = 32


class Reader:
    """Reads an argument, or several of one kind. `field` is then the other package's, if any."""

    def __init__(self, tower: TowerBase, name: str) -> None:
        self._tower = tower
        self._name = name
        self.field: ForeignField | None = None
        self._plain: list[tuple[Where, NDArray[Any]]] = []
        # Over an odd field, programs count on uint32 whatever they pass.
        self._may_give_bytes = tower._p == 2 and tower._q <= 256
        self.result_type: type[np.unsignedinteger[Any]] = np.uint32
        self._string_type: type[bytes | bytearray] | None = None

    def read(self, value: Any) -> NDArray[Any]:
        """An array of any integer type and layout, whose range is not yet checked."""
        array = self._read(value, ())
        self._finish(array)
        if self._may_give_bytes and array.dtype == np.uint8:
            self.result_type = np.uint8
            if isinstance(value, (bytes, bytearray)):
                self._string_type = bytes if isinstance(value, bytes) else bytearray
        return array

    def _meet_mask(self, where: Where, mask: NDArray[np.bool_]) -> None:
        raise ArgumentError(f"the {self._name} has masked entries, which only decoding takes")

    def _meet_bad_entry(self, where: Where, error: Exception) -> None:
        """If this returns, 0 stands in for the entry."""
        raise error

    def _counts(self, where: Where) -> NDArray[np.bool_] | bool:
        """Which entries of this item have a bearing on the result."""
        return True

    def _finish(self, array: NDArray[Any]) -> None:
        self.warn_if_beside(self.field)

    def warn_if_beside(self, field: ForeignField | None) -> None:
        """Warns, once, if it has read an integer that is another element in this field."""
        if field is not None and any((field.misreads(part) & self._counts(where)).any()
                                     for where, part in self._plain):
            self._plain.clear()
            warn(f"the {self._name} has integers beside elements of a field: each is read as a "
                 f"symbol, which from {self._tower.p} on is not what that field makes of it")

    def _read(self, value: Any, where: Where) -> NDArray[Any]:
        if type(value) is np.ndarray and value.dtype.kind in "iu":
            return self._note_plain(value, where)
        if isinstance(value, (list, tuple)):
            return self._read_items(value, where)
        if isinstance(value, np.ma.MaskedArray):
            if value.mask.any():
                self._meet_mask(where, np.ma.getmaskarray(value))  # type: ignore[no-untyped-call]
                if value.ndim == 0:
                    return np.array(0)
            # Not value.data, for which galois looks into the masked array again, without end.
            return self._read(np.asarray(value).view(value.baseclass), where)
        field = field_of(self._tower, value)
        if field is not None:
            if self.field is not None and self.field.field is not field.field:
                raise MismatchError(f"the {self._name} has elements of two different fields")
            self.field = field
            return field.symbols(value)
        if isinstance(value, str) or not hasattr(value, "__len__") and not hasattr(value, "nrows"):
            return self._note_plain(np.array(self._entry(value, where)), where)
        array = np.asarray(memoryview(value) if isinstance(value, bytes) else value)
        if array.dtype.kind == "O" and array.ndim > 0 and array.size > 0:
            return self._read_items(array.tolist(), where)
        if array.dtype.kind in "iu":
            return self._note_plain(array, where)
        if array.size > 0:
            kind = type(value).__name__ if array.dtype.kind == "O" else array.dtype
            raise TypeError(f"the {self._name} must hold integers, not {kind}")
        return np.empty(array.shape, np.int64)

    def _note_plain(self, array: NDArray[Any], where: Where) -> NDArray[Any]:
        self._plain.append((where, array))
        return array

    def _entry(self, value: object, where: Where) -> int:
        try:
            return integer(f"an entry of the {self._name}", value)
        except (TypeError, ArgumentError) as error:
            self._meet_bad_entry(where, error)
            return 0

    def _read_items(self, items: Sequence[Any], where: Where) -> NDArray[Any]:
        # NumPy alone would take the elements of any field, and truth values, for integers.
        if set(map(type, items)) <= {int}:
            try:
                return self._note_plain(np.fromiter(items, np.int64, len(items)), where)
            except OverflowError:
                pass
        if len(where) == _MOST_DIMENSIONS:
            raise ArgumentError(f"the {self._name} is nested too deeply")
        parts = [self._read(item, (*where, i)) for i, item in enumerate(items)]
        if len({part.shape for part in parts}) > 1:
            raise ArgumentError(f"the rows of the {self._name} differ in length")
        for i, part in enumerate(parts):
            if part.dtype.kind == "u" and part.dtype.itemsize == 8:
                for index in np.argwhere(part >= np.uint64(2**63)).tolist():
                    self._entry(part[tuple(index)], (*where, i, *index))
        are_bytes = all(part.dtype == np.uint8 for part in parts)
        return np.array(parts, np.uint8 if are_bytes else np.int64)

    def give(self, symbols: NDArray[Any]) -> Symbols:
        """A result in the kind of the argument: another package's elements, bytes, or an array."""
        if self.field is not None:
            return self.field.elements(symbols)
        symbols = symbols.astype(self.result_type, copy=False)
        if self._string_type is not None and symbols.ndim == 1:
            return self._string_type(symbols.data)
        return symbols


def warn(message: str) -> None:
    """Warns at the line that called the package."""
    level, frame = 1, sys._getframe()
    while frame.f_back is not None and frame.f_globals.get("__package__") == __package__:
        level, frame = level + 1, frame.f_back
    warnings.warn(message, stacklevel=level)


def broadcast_shape(*shapes: Shape) -> Shape:
    if len(set(shapes)) == 1:
        return shapes[0]
    try:
        return np.broadcast_shapes(*shapes)
    except ValueError:
        raise ArgumentError(f"the shapes {' and '.join(map(str, shapes))} do not broadcast to one "
                            "shape") from None


def rows_of(array: NDArray[Any], start: int, stop: int) -> NDArray[Any]:
    """These rows of all that the leading axes hold, without a copy of the rest."""
    if array.ndim == 2:
        return array[start:stop]
    leading = array.shape[:-1]
    if array.ndim == 1 or array.flags.c_contiguous:
        return array.reshape(math.prod(leading), array.shape[-1])[start:stop]
    return np.asarray(array[np.unravel_index(np.arange(start, stop), leading)])


def index_of(number: int, shape: Shape) -> list[int]:
    """The index of the entry that has this number in C order."""
    return [int(i) for i in np.unravel_index(number, shape)] if shape else []


def has_same_fields(record: tuple[Any, ...], other: object) -> bool:
    """== for a tuple that holds arrays, whose own == gives no truth value."""
    return isinstance(other, tuple) and len(record) == len(other) and all(
        np.array_equal(a, b) if isinstance(a, np.ndarray) or isinstance(b, np.ndarray) else a == b
        for a, b in zip(record, other))


def is_below(array: NDArray[Any], bound: int) -> bool:
    """Whether all entries are in range(bound)."""
    if array.size == 0:
        return True
    return int(np.maximum.reduce(array, None)) < bound and (
        array.dtype.kind == "u" or int(np.minimum.reduce(array, None)) >= 0)


def as_symbols(tower: TowerBase, name: str, array: NDArray[Any],
               whole: Shape | None = None, start: int = 0) -> NDArray[np.uint32]:
    """A contiguous array of checked symbols, which is the given one if that will do.

    It may be the rows from `start` on of an array of the shape `whole`.
    """
    q = min(tower._q, 2**32 - 1)
    if array.dtype == _INT64 and array.flags.c_contiguous and array.flags.aligned:
        symbols = np.empty(array.shape, np.uint32)
        if lib.twr_python_narrow(pointer(symbols), pointer(array, "int64_t[]"), array.size, q):
            return symbols
    if not is_below(array, q):
        number = int(((array < 0) | (array >= q)).argmax())
        value = array.flat[number]
        where = index_of(number + start * whole[-1], whole) if whole else index_of(
            number, array.shape)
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
