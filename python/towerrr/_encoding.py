"""The linear maps of a code: on words, and as matrices."""
from __future__ import annotations

from functools import partial
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import NDArray

from ._arrays import Symbols
from ._batches import Words, Writable, transform_pieces
from ._calls import CFunction, Immutable, check, pointer, require, span
from ._errors import Error, NotCodewordError
from ._native import lib
from ._progress import in_pieces
from ._tower_base import OnTower, TowerBase

if TYPE_CHECKING:
    from ._code import Code


class CodeBase(OnTower):
    """The base of Code, with what decoders and interpolators need of one."""

    _public_name = "Code"

    def _adopt(self, tower: TowerBase, handle: Any) -> None:
        self._tower = tower
        self._handle = handle
        self._length = int(lib.agcode_length(handle))
        self._dimension = int(lib.agcode_dimension(handle))
        self._pieces = transform_pieces(tower, self._length)
        # Not the Decoder itself, since a cycle would put off freeing both.
        self._decoder_handle: Any = None

    @property
    def length(self) -> int:
        """The length N."""
        return self._length

    @property
    def dimension(self) -> int:
        """The true dimension k."""
        return self._dimension

    def _map(self, stage: str, function: CFunction, words: Words, out: NDArray[Any],
             ctype: str = "uint32_t[]") -> NDArray[Any]:
        def work(rows: NDArray[np.uint32], start: int, stop: int) -> None:
            with Writable(out, start, stop, ctype) as address:
                check(function(address, self._handle, pointer(rows), rows.shape[-1], stop - start))

        in_pieces(stage, words.count, self._pieces, partial(words.feed, work))
        return out

    def encode(self, messages: Symbols, *, systematic: bool = False) -> Symbols:
        """The codeword of each message. A `systematic` one has it at the information set."""
        given = Words(self._tower, "message", messages, self._dimension)
        function = lib.agcode_encode_systematic_batch if systematic else lib.agcode_encode_batch
        return given.result(self._map("encoding", function, given, given.empty(self._length)))

    def unencode(self, codewords: Symbols, *, systematic: bool = False) -> Symbols:
        """The message of each codeword.

        Raises NotCodewordError for any other word. For a batch, it holds the other results.
        """
        given = Words(self._tower, "word", codewords, self._length)
        function = lib.agcode_unencode_systematic_batch if systematic else lib.agcode_unencode_batch
        messages = given.empty(self._dimension)
        failed = np.zeros(given.count, np.bool_)

        def unencode(rows: NDArray[np.uint32], start: int, stop: int) -> None:
            with Writable(messages, start, stop) as address:
                check(function(address, self._handle, pointer(rows), self._length, stop - start))

        def work(rows: NDArray[np.uint32], start: int, stop: int) -> None:
            try:
                unencode(rows, start, stop)
            except NotCodewordError:
                if given.is_single:
                    raise
                # The library refuses the whole piece, so zeros stand in for the bad words.
                good = self.is_codeword(rows)
                failed[start:stop] = ~good
                unencode(rows * good[:, np.newaxis], start, stop)

        in_pieces("unencoding", given.count, self._pieces, partial(given.feed, work))
        result = given.result(messages)
        if np.count_nonzero(failed):
            row = int(failed.argmax())
            try:
                self.unencode(given.piece(row, row + 1)[0])
            except Error as cause:
                raise given.failure(cause, row, failed, result) from None
        return result

    def syndrome(self, words: Symbols) -> Symbols:
        """The parity-check matrix times each word."""
        given = Words(self._tower, "word", words, self._length)
        syndromes = given.empty(self._length - self._dimension)
        return given.result(self._map("syndromes", lib.agcode_syndrome_batch, given, syndromes))

    def is_codeword(self, words: Symbols) -> Any:
        """Whether a word is in the code; for a batch, an array of booleans."""
        given = Words(self._tower, "word", words, self._length)
        answers = self._map("checking", lib.agcode_is_codeword_batch, given,
                            np.empty(given.count, np.intc), "int[]")
        return bool(answers[0]) if given.is_single else given.shaped(answers != 0)

    def __contains__(self, word: Symbols) -> bool:
        return bool(np.all(self.is_codeword(word)))

    def _matrix(self, function: CFunction, height: int, rows: range | None) -> NDArray[np.uint32]:
        wanted = span("rows", rows, height)
        matrix = self._tower._empty((len(wanted), self._length))

        def work(start: int, stop: int) -> None:
            check(function(pointer(matrix[start:stop]), self._handle, wanted.start + start,
                           stop - start))

        in_pieces("matrix", len(wanted), self._pieces, work)
        return matrix

    def generator_matrix(self, rows: range | None = None, *,
                         systematic: bool = False) -> NDArray[np.uint32]:
        """The k x N matrix of encode(), or a range of its rows. `systematic`: its echelon form."""
        function = lib.agcode_systematic_rows if systematic else lib.agcode_generator_rows
        return self._matrix(function, self._dimension, rows)

    def parity_check_matrix(self, rows: range | None = None) -> NDArray[np.uint32]:
        """The (N - k) x N generator matrix of the dual, or a range of its rows."""
        return self._matrix(lib.agcode_parity_check_rows, self._length - self._dimension, rows)

    def information_set(self) -> NDArray[np.intp]:
        """The k positions at which a systematic codeword shows its message, in rising order."""
        return self._tower._filled((self._dimension,), np.intp, lib.agcode_information_set,
                                   self._handle, ctype="size_t[]")


class OnCode(Immutable):
    """An object that gives out the code from which it was made."""

    def __init__(self, code: CodeBase) -> None:
        require("code", code, CodeBase)
        self._code = code

    @property
    def code(self) -> Code:
        """The code."""
        return cast("Code", self._code)
