"""Codewords with given symbols at chosen positions."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Symbols, broadcast_shape, number_list, warn
from ._batches import Words, Writable
from ._calls import check, new, pointer
from ._encoding import CodeBase, OnCode
from ._errors import Error
from ._native import lib
from ._progress import in_pieces


class Interpolator(OnCode):
    """Completes words whose symbols at the *fixed* `positions` are given.

    The *free* positions are the first others whose symbols can still be anything. So this shares
    secrets, and fills in erasures as far as the known symbols decide them.
    """

    def __init__(self, code: CodeBase, positions: ArrayLike) -> None:
        super().__init__(code)
        self._fixed = number_list(code._tower, "list of positions", positions)
        self._handle = new("aginterpolator_t", lib.aginterpolator_free, lib.aginterpolator_new,
                           code._handle, pointer(self._fixed, "size_t[]"), len(self._fixed))

    def _description(self) -> tuple[Any, ...]:
        return self._code, tuple(self._fixed.tolist())

    def __repr__(self) -> str:
        return (f"<Interpolator with {len(self._fixed)} fixed and {self.freedom} free positions "
                f"for {self._code!r}>")

    @property
    def freedom(self) -> int:
        """The number of free positions: 0 if the fixed symbols determine the codeword."""
        return int(lib.aginterpolator_freedom(self._handle))

    def fixed_positions(self) -> NDArray[np.intp]:
        """The fixed positions, as they were given."""
        return self._fixed.astype(np.intp)

    def chosen_positions(self) -> NDArray[np.intp]:
        """The free positions, whose symbols the caller chooses, in rising order."""
        return self._code._tower._filled(
            (self.freedom,), np.intp, lib.aginterpolator_chosen_positions, self._handle,
            ctype="size_t[]")

    def complete(self, fixed: Symbols, free: Symbols = None) -> Symbols:
        """The codeword with these symbols at the fixed and the free positions, or one for each row.

        The two broadcast, though each sharing of a secret needs a free part of its own. `free` may
        be left out when the freedom is 0. Raises NotCodewordError if no codeword has the fixed
        symbols. For a batch, it holds the other results.
        """
        code, width, freedom = self._code, len(self._fixed), self.freedom
        given = Words(code._tower, "fixed part", fixed, width)
        chosen = Words(code._tower, "free part", () if free is None else free, freedom)
        if isinstance(free, (bytes, bytearray)) and code._tower.q > 256 and any(free):
            warn("the free part is bytes, so its symbols are below 256: they are not uniform over "
                 f"F_{code._tower.q}, and would not hide a secret")
        given.warn_if_beside(chosen.field)
        chosen.warn_if_beside(given.field)
        shape = broadcast_shape(given.shape, chosen.shape)
        given.broadcast(shape)
        chosen.broadcast(shape)
        codewords = given.empty(code._length)

        def parts(start: int, stop: int) -> tuple[Any, ...]:
            return (self._handle, pointer(given.piece(start, stop)), width,
                    pointer(chosen.piece(start, stop)), freedom)

        if given.is_single:
            with Writable(codewords, 0, 1) as address:
                check(lib.aginterpolator_complete(address, *parts(0, 1)))
            return given.result(codewords)
        statuses = np.empty(given.count, np.intc)

        def work(start: int, stop: int) -> None:
            with Writable(codewords, start, stop) as address:
                check(lib.aginterpolator_complete_batch(
                    address, pointer(statuses[start:stop], "towerrr_status_t[]"),
                    *parts(start, stop), stop - start))

        in_pieces("interpolating", given.count, code._pieces, work)
        if statuses.any():
            failed = statuses != 0
            codewords[failed] = 0
            row = int(failed.argmax())
            try:
                self.complete(given.piece(row, row + 1)[0], chosen.piece(row, row + 1)[0])
            except Error as cause:
                raise given.failure(cause, row, failed, given.result(codewords)) from None
        return given.result(codewords)
