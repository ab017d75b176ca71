"""One word or a batch of them, on the way through a call of the library."""
from __future__ import annotations

import math
from collections.abc import Callable
from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._arrays import Reader, Shape, Symbols, as_symbols, index_of, rows_of
from ._calls import pointer
from ._errors import ArgumentError, Error
from ._tower_base import TowerBase

# The symbols of a piece for each thread: milliseconds of work, and a copy that stays in the cache.
_PIECE = 1 << 19

# The library multiplies so many words together. A piece starts with fewer only if they would
# have more symbols than this, and then grows as time allows.
_GROUP = 64
_LONG_PIECE = 1 << 22


def transform_pieces(tower: TowerBase, length: int) -> tuple[int, int]:
    """The least and most words of a piece, for work that costs a transform or a few each."""
    length = length or 1
    words = max(_PIECE // length, min(_LONG_PIECE // length, _GROUP))
    # A power of two, so that doubling arrives at whole groups.
    least = 1 << (words >> 1).bit_length()
    return tower._threads * least, tower._threads * max(least, _GROUP)


class Writable:
    """In a `with` block, the address at which the library writes these rows of a result.

    It writes no bytes, so those go through a copy of one piece. None gives NULL.
    """

    def __init__(self, result: NDArray[Any] | None, start: int, stop: int,
                 ctype: str = "uint32_t[]") -> None:
        self._rows = self._written = None if result is None else result[start:stop]
        if self._rows is not None and self._rows.dtype == np.uint8:
            self._written = np.empty(self._rows.shape, np.uint32)
        self._ctype = ctype

    def __enter__(self) -> Any:
        return pointer(self._written, self._ctype)

    def __exit__(self, *exception: object) -> None:
        if self._rows is not None and self._written is not self._rows:
            self._rows[...] = self._written


class Words(Reader):
    """An argument with words of `width` symbols along its last axis. `shape` has the other axes.

    The words are numbered in C order, and results are made with one row for each.
    """

    def __init__(self, tower: TowerBase, name: str, value: Symbols, width: int) -> None:
        super().__init__(tower, name)
        array = self.read(value)
        if array.ndim == 0:
            raise ArgumentError(f"give a {name} or an array of them, not one symbol")
        if array.shape[-1] != width:
            raise ArgumentError(f"a {name} has {width} symbols here, not {array.shape[-1]}")
        self._hold(array)

    def _hold(self, array: NDArray[Any]) -> None:
        self.array = array
        self.shape: Shape = array.shape[:-1]
        self.is_single = array.ndim == 1
        self.count = math.prod(self.shape)

    def broadcast(self, shape: Shape) -> None:
        """Repeats the words to fill this shape."""
        if shape != self.shape:
            self._hold(np.broadcast_to(self.array, (*shape, self.array.shape[-1])))

    def rows(self, start: int, stop: int) -> NDArray[Any]:
        """These words as they were given. A single one keeps its shape."""
        return self.array if self.is_single else rows_of(self.array, start, stop)

    def piece(self, start: int, stop: int) -> NDArray[np.uint32]:
        """These words, checked. They are converted only now, to keep the copy small."""
        return as_symbols(self._tower, self._name, self.rows(start, stop), self.array.shape, start)

    def feed(self, work: Callable[[NDArray[np.uint32], int, int], None], start: int,
             stop: int) -> None:
        """Calls work(rows, start, stop), whose call of the library must refuse any non-symbol.

        Rows that need no copy are then not checked twice. If they are refused, our own check
        follows, which counts rows from the start of the batch.
        """
        rows = self.rows(start, stop)
        if rows.dtype == np.uint32 and rows.flags.c_contiguous and rows.flags.aligned:
            try:
                return work(rows, start, stop)
            except ArgumentError:
                pass
        return work(self.piece(start, stop), start, stop)

    def empty(self, width: int) -> NDArray[Any]:
        """Room for a result, with a row of so many symbols for each word."""
        return self._tower._empty((self.count, width), self.result_type)

    def shaped(self, rows: NDArray[Any]) -> NDArray[Any]:
        """A row or an entry for each word, in the shape of the argument."""
        return rows.reshape(self.shape + rows.shape[1:])

    def result(self, rows: NDArray[Any]) -> Symbols:
        """One row for each word, in the shape and kind of the argument."""
        return self.give(rows[0] if self.is_single else self.shaped(rows))

    def failure(self, cause: Error, row: int, failed: NDArray[np.bool_], partial: Any) -> Error:
        """The exception for the words that failed, given that of one row."""
        if self.is_single:
            return cause
        where = row if len(self.shape) == 1 else index_of(row, self.shape)
        error = type(cause)(f"{failed.sum()} of {self.count} rows failed; row {where}: {cause}")
        error.failed, error.partial = self.shaped(failed), partial
        return error
