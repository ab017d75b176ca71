"""Received words, with their erasures."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Symbols, Where, as_symbols, rows_of
from ._batches import Words
from ._errors import ArgumentError
from ._foreign import bits_as_booleans
from ._native import lib
from ._tower_base import TowerBase

_ERASED = np.uint32(lib.TOWERRR_ERASED)


def _mask_for(shape: tuple[int, ...], erasures: ArrayLike) -> NDArray[np.bool_]:
    try:
        mask = np.asarray(bits_as_booleans(erasures, len(shape)))
    except ValueError:
        raise ArgumentError("the rows of the erasures differ in length") from None
    if mask.dtype != np.bool_ and mask.size > 0:
        raise TypeError(f"erasures must be a mask of booleans, not of {mask.dtype}")
    if not 0 < mask.ndim <= len(shape) or mask.shape[-1] != shape[-1] or any(
            size not in (1, whole) for size, whole in zip(mask.shape[::-1], shape[::-1])):
        raise ArgumentError(f"the erasures have the shape {mask.shape}, and the words {shape}")
    mask = mask.astype(np.bool_, copy=False)
    return mask if mask.shape == shape else np.broadcast_to(mask, shape)


class Received(Words):
    """`erased` is None or has the shape of the words. What stands there is ignored."""

    def __init__(self, tower: TowerBase, words: Symbols, length: int,
                 erasures: ArrayLike | None) -> None:
        self.erased: NDArray[np.bool_] | None = None
        self._erasures = erasures
        self._masks: list[tuple[Where, NDArray[np.bool_]]] = []
        self._bad_entries: list[tuple[Where, Exception]] = []
        super().__init__(tower, "word", words, length)

    def _meet_mask(self, where: Where, mask: NDArray[np.bool_]) -> None:
        self._masks.append((where, mask))

    def _meet_bad_entry(self, where: Where, error: Exception) -> None:
        if not where or self._erasures is None and not self._masks:
            raise error
        self._bad_entries.append((where, error.with_traceback(None)))

    def _counts(self, where: Where) -> NDArray[np.bool_] | bool:
        return self.erased is None or ~self.erased[where]

    def _finish(self, array: NDArray[Any]) -> None:
        if self._erasures is not None:
            self.erased = _mask_for(array.shape, self._erasures)
        if self._masks:
            masked = np.zeros(array.shape, np.bool_)
            for where, mask in self._masks:
                masked[where] = mask
            self.erased = masked if self.erased is None else masked | self.erased
        for where, error in self._bad_entries:
            if self._counts(where):
                raise error
        super()._finish(array)

    def piece(self, start: int, stop: int) -> NDArray[np.uint32]:
        if self.erased is None:
            return super().piece(start, stop)
        erased = self.erased if self.is_single else rows_of(self.erased, start, stop)
        symbols = as_symbols(self._tower, self._name, self.rows(start, stop) * ~erased,
                             self.array.shape, start)
        np.copyto(symbols, _ERASED, where=erased)
        return symbols
