"""Our codes as linear codes of SageMath, and its vectors and matrices as arrays of symbols.

Importing this module imports Sage. The rest of the package does without.
"""
from __future__ import annotations

from collections.abc import Callable, Iterable
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import NDArray

# Sage's modules must start in the order that these give. Modular Sage has only the second.
try:
    import sage.all
except ModuleNotFoundError as error:
    if error.name != "sage.all":
        raise
    import sage.all__sagemath_modules  # noqa: F401

from sage.coding.decoder import Decoder, DecodingError
from sage.coding.encoder import Encoder, EncodingError
from sage.coding.linear_code import AbstractLinearCode
from sage.coding.linear_code_no_metric import LinearCodeSystematicEncoder
from sage.rings.finite_rings.finite_field_constructor import GF
from sage.rings.integer import Integer
from sage.rings.polynomial.polynomial_ring_constructor import PolynomialRing

from ._arrays import Reader, Symbols, as_symbols
from ._calls import require
from ._encoding import CodeBase
from ._errors import ArgumentError, NotCodewordError, UndecodableError
from ._foreign import SageField
from ._tower_base import TowerBase

if TYPE_CHECKING:
    from ._code import Code

__all__ = ["TowerCode", "field_of", "from_sage", "to_sage"]


def field_of(tower: TowerBase) -> Any:
    """GF(q) with our modulus, so that its generator z is the symbol p."""
    require("tower", tower, TowerBase)
    modulus = PolynomialRing(GF(tower.p), "x")(list(tower._modulus()))
    return GF(tower.q, "z", modulus=modulus)


def _converter(tower: TowerBase, field: Any) -> SageField:
    require("tower", tower, TowerBase)
    return SageField(tower, field_of(tower) if field is None else field)


def to_sage(tower: TowerBase, symbols: Symbols, field: Any = None) -> Any:
    """A symbol, a row or rows of them as an element, vector or matrix over any GF(q)."""
    converter = _converter(tower, field)
    array = from_sage(tower, symbols)
    if array.ndim > 2:
        raise ArgumentError(f"Sage has no array of the shape {array.shape}")
    return converter.elements(array)


def from_sage(tower: TowerBase, value: Any) -> NDArray[np.uint32]:
    """The symbols of an element, vector or matrix over any GF(q), or of a list of those."""
    require("tower", tower, TowerBase)
    return as_symbols(tower, "array", Reader(tower, "array").read(value))


class TowerEncoder(Encoder):
    """The message times our generator matrix, computed without that matrix."""

    _systematic = False
    _matrix: Any = None

    def _repr_(self) -> str:
        return f"{'Systematic' if self._systematic else 'Evaluation'} encoder for {self.code()}"

    def __eq__(self, other: Any) -> bool:
        return type(other) is type(self) and self.code().same_as(other.code())

    def __hash__(self) -> int:
        return hash((self.code(), self._systematic))

    def generator_matrix(self) -> Any:
        if self._matrix is None:
            code = self.code()
            self._matrix = code._frozen(code.towerrr().generator_matrix(
                systematic=self._systematic))
        return self._matrix

    def encode(self, word: Any) -> Any:
        code = self.code()
        return code.towerrr().encode(_member(self.message_space(), word),
                                     systematic=self._systematic)

    def unencode(self, c: Any, nocheck: bool = False) -> Any:
        code = self.code()
        try:
            return code.towerrr().unencode(_member(code.ambient_space(), c),
                                           systematic=self._systematic)
        except NotCodewordError as error:
            if not nocheck:
                raise EncodingError(str(error)) from None
        return self.unencode_nocheck(c)

    def unencode_nocheck(self, c: Any) -> Any:
        """The message of the codeword that agrees with c on the information set."""
        code = self.code()
        word = _member(code.ambient_space(), c)
        shown = self.message_space()([word[i] for i in code.information_set()])
        if self._systematic:
            return shown
        return code.towerrr().unencode(code.towerrr().encode(shown, systematic=True))


class TowerSystematicEncoder(TowerEncoder):
    """The message stands at the information set."""

    _systematic = True

    def systematic_positions(self) -> tuple[int, ...]:
        return tuple(self.code().information_set())

    def systematic_permutation(self) -> Any:
        return LinearCodeSystematicEncoder.systematic_permutation(self)


class TowerDecoder(Decoder):
    """Takes a word, or a word and its erasures as an ErrorErasureChannel gives them."""

    _decoder_type = {"hard-decision", "always-succeed", "error-erasure"}

    def __init__(self, code: TowerCode) -> None:
        super().__init__(code, code.ambient_space(), "Evaluation")

    def _repr_(self) -> str:
        return f"Decoder up to half the order bound for {self.code()}"

    def __eq__(self, other: Any) -> bool:
        return type(other) is type(self) and self.code().same_as(other.code())

    def __hash__(self) -> int:
        return hash(self.code())

    def decode_to_message(self, r: Any) -> Any:
        erasures = None
        if isinstance(r, tuple) and len(r) == 2 and hasattr(r[0], "__len__"):
            r, erasures = r[0], np.array([bool(x) for x in r[1]])
        try:
            return self.code().towerrr().decode(_member(self.input_space(), r), erasures)
        except UndecodableError as error:
            raise DecodingError(str(error)) from None

    def decode_to_code(self, r: Any) -> Any:
        return self.connected_encoder().encode(self.decode_to_message(r))

    def decoding_radius(self, number_erasures: int = 0) -> Any:
        spare = self.code().towerrr().order_bound - 1 - number_erasures
        if spare < 0:
            raise ValueError(f"at most {spare + number_erasures} erasures can be filled in")
        return Integer(spare // 2)


def _member(space: Any, vector: Any) -> Any:
    """Takes what Sage takes for a member, such as a vector over the prime field."""
    if isinstance(vector, (list, tuple)):
        vector = [space.base_ring().coerce(x) for x in vector]
    elif not hasattr(vector, "parent") or not space.has_coerce_map_from(vector.parent()):
        raise ValueError(f"the vector must be in {space}")
    return space(vector)


class TowerCode(AbstractLinearCode):
    """A towerrr.Code as a linear code over `field`, by default field_of(code.tower)."""

    _registered_encoders: dict[str, Callable[..., Any]] = {"Evaluation": TowerEncoder}
    _registered_decoders: dict[str, Callable[..., Any]] = {"OrderBound": TowerDecoder}

    def __init__(self, code: Code, field: Any = None) -> None:
        require("code", code, CodeBase)
        self._code = code
        self._converter = _converter(code.tower, field)
        self._dimension = Integer(code.dimension)
        self._checks: Any = None
        super().__init__(self._converter.field, Integer(code.length), "Evaluation", "OrderBound")
        # The base class has just put its own there.
        self._registered_encoders = {**self._registered_encoders, "Systematic": _systematic_encoder}

    def __reduce__(self) -> tuple[Any, ...]:
        return TowerCode, (self._code, self.base_field())

    def __hash__(self) -> int:
        return hash((self.length(), self.dimension(), self.base_field()))

    def __eq__(self, other: object) -> bool:
        return self.same_as(other) or bool(super().__eq__(other))

    def _repr_(self) -> str:
        return (f"[{self.length()}, {self.dimension()}] tower code of "
                f"{self._code.tower._level_text(self._code.level)} "
                f"over GF({self.base_field().order()})")

    def _latex_(self) -> str:
        return (rf"[{self.length()}, {self.dimension()}] \textnormal{{ tower code over }} "
                f"{self.base_field()._latex_()}")

    def _frozen(self, symbols: NDArray[np.uint32]) -> Any:
        matrix = self._converter.elements(symbols)
        matrix.set_immutable()
        return matrix

    def towerrr(self) -> Code:
        """The code behind this one."""
        return self._code

    def same_as(self, other: object) -> bool:
        """Whether both have one description, and so encode alike."""
        return (isinstance(other, TowerCode) and other._code == self._code
                and other.base_field() is self.base_field())

    def designed_distance(self) -> Any:
        """The order bound, which the minimum distance reaches or exceeds."""
        return Integer(self._code.order_bound)

    def information_set(self) -> tuple[int, ...]:
        return tuple(self._code.information_set().tolist())

    def parity_check_matrix(self) -> Any:
        if self._checks is None:
            self._checks = self._frozen(self._code.parity_check_matrix())
        return self._checks

    def syndrome(self, r: Any) -> Any:
        return self._code.syndrome(_member(self.ambient_space(), r))

    def dual_code(self) -> TowerCode:
        return TowerCode(self._code.dual(), self.base_field())

    def shortened(self, L: Iterable[int]) -> TowerCode:
        return TowerCode(self._code.shorten(sorted(set(L))), self.base_field())

    def _punctured_form(self, points: set[int]) -> TowerCode:
        return TowerCode(self._code.puncture(sorted(points)), self.base_field())


def _systematic_encoder(code: TowerCode, systematic_positions: Any = None) -> Any:
    """Ours, unless the caller picks the positions."""
    if systematic_positions:
        return LinearCodeSystematicEncoder(code, systematic_positions)
    return TowerSystematicEncoder(code)
