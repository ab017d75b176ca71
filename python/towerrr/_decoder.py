"""Correcting errors and erasures."""
from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Symbols, has_same_fields
from ._batches import Words, Writable
from ._calls import check, get, new, pointer, require
from ._encoding import CodeBase, OnCode
from ._errors import Error, error_of
from ._native import ffi, lib
from ._progress import in_pieces
from ._received import Received


class Decoding(NamedTuple):
    """The outcome for one word, or with a row or entry for each word of a batch.

    Where `ok` is False there is no codeword within the radius. The message and the codeword are
    then zeros, and `error_count` is -1. `errors` is True at each error, and False at erasures.
    """

    ok: Any
    message: Symbols
    codeword: Symbols
    error_count: Any
    errors: NDArray[np.bool_]

    def __eq__(self, other: object) -> bool:
        return has_same_fields(self, other)

    def __ne__(self, other: object) -> bool:
        return not self == other


def _decoding_pieces(code: CodeBase) -> tuple[int, int]:
    """Sized for the hardest words, since the time of one piece says nothing about the next.

    Long words go one by one, as the library shares each among its threads.
    """
    length = code._length or 1
    size = code._tower._threads * min((1 << 17) // length, (1 << 26) // length**2) or 1
    return size, size


class Decoder(OnCode):
    """Corrects every pattern of e errors and f erasures with 2e + f below the code's order bound.

    `erasures` is a mask of booleans or over GF(2), which broadcasts to the words. The mask of a
    NumPy masked array counts too, and what stands at an erased position is ignored. The code keeps
    the decoder's tables, so a second Decoder costs nothing.
    """

    def __init__(self, code: CodeBase) -> None:
        super().__init__(code)
        if code._decoder_handle is None:
            code._decoder_handle = new("agdecoder_t", lib.agdecoder_free, lib.agdecoder_new,
                                       code._handle)
        self._handle = code._decoder_handle

    @staticmethod
    def estimate_memory(code: CodeBase) -> int:
        """A bound on the further bytes needed to make a decoder and to decode a word."""
        require("code", code, CodeBase)
        return get("uint64_t", lib.agdecoder_estimate_memory, code._handle)

    def _description(self) -> tuple[Any, ...]:
        return (self._code,)

    def __repr__(self) -> str:
        return f"<Decoder of radius {self.radius} for {self._code!r}>"

    @property
    def radius(self) -> int:
        """The number of errors that are always corrected when nothing is erased."""
        return int(lib.agdecoder_radius(self._handle))

    def _run(self, words: Received, messages: NDArray[Any] | None,
             codewords: NDArray[Any] | None) -> NDArray[np.intc]:
        """Fills the given arrays, with zeros for a word that fails, and returns the statuses."""
        statuses = np.empty(words.count, np.intc)

        def work(start: int, stop: int) -> None:
            with Writable(messages, start, stop) as first, \
                    Writable(codewords, start, stop) as second:
                check(lib.agdecoder_decode_batch(
                    first, second, ffi.NULL, pointer(statuses[start:stop], "towerrr_status_t[]"),
                    self._handle, pointer(words.piece(start, stop)), self._code._length,
                    stop - start))

        in_pieces("decoding", words.count, _decoding_pieces(self._code), work)
        if np.count_nonzero(statuses):
            for out in (messages, codewords):
                if out is not None:
                    out[statuses != 0] = 0
        return statuses

    def _decode_one(self, word: NDArray[np.uint32], message: NDArray[Any] | None = None,
                    codeword: NDArray[Any] | None = None) -> None:
        with Writable(message, 0, 1) as first, Writable(codeword, 0, 1) as second:
            check(lib.agdecoder_decode(first, second, ffi.NULL, ffi.NULL, self._handle,
                                       pointer(word), self._code._length))

    def _failure(self, words: Received, statuses: NDArray[np.intc], partial: Any) -> Error:
        """A batch keeps no cause for each word, so one of them is decoded again for it.

        Lack of memory goes first, because such a word must not pass for undecodable.
        """
        short = statuses == lib.TOWERRR_ERROR_MEMORY
        row = int((short if short.any() else statuses != 0).argmax())
        cause = error_of(statuses[row], has_cause=False)
        try:
            self._decode_one(words.piece(row, row + 1))
        except type(cause) as error:
            cause = error
        except Error:
            pass
        return words.failure(cause, row, statuses != 0, partial)

    def decode(self, words: Symbols, erasures: ArrayLike | None = None, *,
               systematic: bool = False) -> Symbols:
        """The message of each word; with `systematic`, that for Code.encode(systematic=True).

        Raises UndecodableError if a word fails. For a batch, it holds the other results.
        """
        code = self._code
        received = Received(code._tower, words, code._length, erasures)
        rows = received.empty(code._length if systematic else code._dimension)
        messages, codewords = (None, rows) if systematic else (rows, None)
        statuses = None
        if received.is_single:
            self._decode_one(received.piece(0, 1), messages, codewords)
        else:
            statuses = self._run(received, messages, codewords)
        result = received.result(rows.take(code.information_set(), 1) if systematic else rows)
        if statuses is not None and np.count_nonzero(statuses):
            raise self._failure(received, statuses, result)
        return result

    def correct(self, words: Symbols, erasures: ArrayLike | None = None, *,
                systematic: bool = False) -> Decoding:
        """All that decoding finds out. An undecodable word is an outcome here, not an exception."""
        code = self._code
        received = Received(code._tower, words, code._length, erasures)
        messages = None if systematic else received.empty(code._dimension)
        codewords = received.empty(code._length)
        statuses = self._run(received, messages, codewords)
        ok = statuses == 0
        all_ok = bool(np.count_nonzero(ok) == received.count)
        errors = received.shaped(codewords) != received.array
        if received.erased is not None:
            errors &= ~received.erased
        if not all_ok:
            errors[~received.shaped(ok)] = False
        if messages is None:
            messages = codewords.take(code.information_set(), 1)
        message, codeword = received.result(messages), received.result(codewords)
        if received.is_single:
            count = int(np.count_nonzero(errors)) if all_ok else -1
            result = Decoding(all_ok, message, codeword, count, errors)
        else:
            ok = received.shaped(ok)
            result = Decoding(ok, message, codeword, np.where(ok, errors.sum(-1), -1), errors)
        if not all_ok and (statuses == lib.TOWERRR_ERROR_MEMORY).any():
            raise self._failure(received, statuses, result)
        return result

    def decode_syndrome(self, syndromes: Symbols) -> Symbols:
        """The error word of each syndrome. Failures are those of decode()."""
        code = self._code
        given = Words(code._tower, "syndrome", syndromes, code._length - code._dimension)
        errors = code._tower._empty((given.count, code._length))
        failed = np.zeros(given.count, np.bool_)
        causes: dict[int, tuple[Error, int]] = {}

        def work(start: int, stop: int) -> None:
            width = code._length - code._dimension
            for row, syndrome in enumerate(given.piece(start, stop).reshape(stop - start, width),
                                           start):
                status = lib.agdecoder_decode_syndrome(pointer(errors[row]), self._handle,
                                                       pointer(syndrome), width)
                fails_alone = status in (lib.TOWERRR_ERROR_UNDECODABLE, lib.TOWERRR_ERROR_MEMORY)
                check(0 if fails_alone else status)
                if fails_alone:
                    causes.setdefault(status, (error_of(status), row))
                    failed[row], errors[row] = True, 0

        in_pieces("decoding", given.count, _decoding_pieces(code), work)
        result = given.result(errors)
        for status in (lib.TOWERRR_ERROR_MEMORY, lib.TOWERRR_ERROR_UNDECODABLE):
            if status in causes:
                raise given.failure(*causes[status], failed, result)
        return result
