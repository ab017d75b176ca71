"""Correcting errors and erasures."""
from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from ._arrays import Symbols, has_same_fields
from ._batches import Words, Writable
from ._calls import CFunction, check, get, integer, natural, new, pointer, require
from ._encoding import CodeBase, OnCode
from ._errors import Error, UndecodableError, error_of
from ._native import ffi, lib
from ._progress import in_pieces
from ._received import Received


class Decoding(NamedTuple):
    """The outcome for one word, or with a row or entry for each word of a batch.

    Where `ok` is False no codeword was found within the radius. The message and the codeword are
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


class _Groups(NamedTuple):
    """So many words in a row are decoded together, with their powers up to this one."""

    size: int
    powers: int


_ALONE = _Groups(1, 1)


def _groups_of(words: Received, together: bool, powers: int) -> _Groups:
    size = words.shape[-1] if together and words.shape else 1
    return _Groups(size or 1, integer("powers", powers, 1))


def _decoding_pieces(code: CodeBase, group_size: int = 1) -> tuple[int, int]:
    """Sized for the hardest words, since the time of one piece says nothing about the next.

    Long words go one by one, as the library shares each among its threads. No group is cut.
    """
    length = code._length or 1
    size = code._tower._threads * min((1 << 17) // length, (1 << 26) // length**2)
    size = (size // group_size or 1) * group_size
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

    def radius_together(self, count: int = 1, *, powers: int = 1, erasures: int = 0) -> int:
        """The number of wrong positions that `count` words reach together, with their powers."""
        return get("size_t", lib.agdecoder_radius_together, self._handle,
                   integer("count", count, 1), integer("powers", powers, 1),
                   natural("erasures", erasures))

    def _run(self, words: Received, groups: _Groups, messages: NDArray[Any] | None,
             codewords: NDArray[Any] | None) -> NDArray[np.intc]:
        """Fills the given arrays, with zeros for a word that fails, and returns the statuses."""
        statuses = np.empty(words.count, np.intc)

        def call(function: CFunction, start: int, stop: int, *powers: int) -> None:
            with Writable(messages, start, stop) as first, \
                    Writable(codewords, start, stop) as second:
                check(function(
                    first, second, ffi.NULL, pointer(statuses[start:stop], "towerrr_status_t[]"),
                    self._handle, pointer(words.piece(start, stop)), self._code._length,
                    stop - start, *powers))

        def work(start: int, stop: int) -> None:
            if groups == _ALONE:
                return call(lib.agdecoder_decode_batch, start, stop)
            for first in range(start, stop, groups.size):
                call(lib.agdecoder_decode_together, first, first + groups.size, groups.powers)

        in_pieces("decoding", words.count, _decoding_pieces(self._code, groups.size), work)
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

    def _cause_in_group(self, words: Received, groups: _Groups, row: int) -> Error:
        first = row - row % groups.size
        erased = np.atleast_2d(words.piece(first, first + groups.size) == lib.TOWERRR_ERASED)
        try:
            radius = self.radius_together(groups.size, powers=groups.powers,
                                          erasures=int(erased.any(0).sum()))
        except UndecodableError as error:
            return error
        return UndecodableError(
            f"no codeword was found: either more than {radius} positions are wrong, or the errors "
            "are among those that fail past half the distance")

    def _failure(self, words: Received, groups: _Groups, statuses: NDArray[np.intc],
                 partial: Any) -> Error:
        """A batch keeps no cause for each word, so one of them is decoded again for it.

        Lack of memory goes first, because such a word must not pass for undecodable.
        """
        short = statuses == lib.TOWERRR_ERROR_MEMORY
        row = int((short if short.any() else statuses != 0).argmax())
        cause = error_of(statuses[row], has_cause=False)
        try:
            if groups == _ALONE or short.any():
                self._decode_one(words.piece(row, row + 1))
            else:
                cause = self._cause_in_group(words, groups, row)
        except type(cause) as error:
            cause = error
        except Error:
            pass
        return words.failure(cause, row, statuses != 0, partial)

    def decode(self, words: Symbols, erasures: ArrayLike | None = None, *,
               systematic: bool = False, powers: int = 1) -> Symbols:
        """The message of each word; with `systematic`, that for Code.encode(systematic=True).

        Raises UndecodableError if a word fails. For a batch, it holds the other results. With
        `powers` above 1, a code of low rate reaches further, though without a guarantee.
        """
        return self._decode(words, erasures, systematic, False, powers)

    def decode_together(self, words: Symbols, erasures: ArrayLike | None = None, *,
                        systematic: bool = False, powers: int = 1) -> Symbols:
        """decode() for the rows of a matrix, whose errors lie at the same positions.

        That reaches radius_together(), though without a guarantee. Any further axes in front hold
        separate groups. What decode() settles is settled here too. For the other words, a position
        that is erased in one counts as erased in the whole group.
        """
        return self._decode(words, erasures, systematic, True, powers)

    def correct(self, words: Symbols, erasures: ArrayLike | None = None, *,
                systematic: bool = False, powers: int = 1) -> Decoding:
        """All that decode() finds out. An undecodable word is an outcome here, not an exception."""
        return self._correct(words, erasures, systematic, False, powers)

    def correct_together(self, words: Symbols, erasures: ArrayLike | None = None, *,
                         systematic: bool = False, powers: int = 1) -> Decoding:
        """All that decode_together() finds out, as correct() gives it."""
        return self._correct(words, erasures, systematic, True, powers)

    def _decode(self, words: Symbols, erasures: ArrayLike | None, systematic: bool, together: bool,
                powers: int) -> Symbols:
        code = self._code
        received = Received(code._tower, words, code._length, erasures)
        groups = _groups_of(received, together, powers)
        rows = received.empty(code._length if systematic else code._dimension)
        messages, codewords = (None, rows) if systematic else (rows, None)
        statuses = None
        if received.is_single and groups == _ALONE:
            self._decode_one(received.piece(0, 1), messages, codewords)
        else:
            statuses = self._run(received, groups, messages, codewords)
        result = received.result(rows.take(code.information_set(), 1) if systematic else rows)
        if statuses is not None and np.count_nonzero(statuses):
            raise self._failure(received, groups, statuses, result)
        return result

    def _correct(self, words: Symbols, erasures: ArrayLike | None, systematic: bool, together: bool,
                 powers: int) -> Decoding:
        code = self._code
        received = Received(code._tower, words, code._length, erasures)
        groups = _groups_of(received, together, powers)
        messages = None if systematic else received.empty(code._dimension)
        codewords = received.empty(code._length)
        statuses = self._run(received, groups, messages, codewords)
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
            raise self._failure(received, groups, statuses, result)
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
