"""Algebraic-geometry codes, Riemann-Roch spaces and Weierstrass semigroups on towers of curves.

Start from a code, or from a Tower:

    code = towerrr.code(q=256, length=4096, dimension=3000)
    messages = code.decode(code.encode(messages))

A symbol is an integer from 0 to q - 1. Its digits in base p are the coefficients of a polynomial in
z, a root of the Conway polynomial.
"""
from ._choice import Choice, choose
from ._code import Code
from ._decoder import Decoder, Decoding
from ._divisor import DescentNode, Divisor, Place
from ._errors import (ArgumentError, CurveError, Error, LimitError, MismatchError,
                      NotCodewordError, NotInSpaceError, NumberOverflowError, OutOfMemoryError,
                      PoleError, UndecodableError)
from ._field import Field
from ._interpolator import Interpolator
from ._native import ffi as _ffi, lib as _lib
from ._parameters import Parameters, code_parameters, parameter_table
from ._pickles import publish as _publish
from ._place import POLE, Index, PlaceGroup
from ._progress import progress
from ._semigroup import Semigroup
from ._spaces import Basis, Function, Series
from ._tower import Tower, code
from ._tower_base import kernels

__version__: str = _ffi.string(_lib.towerrr_version()).decode()

__all__ = [
    "ArgumentError", "Basis", "Choice", "Code", "CurveError", "Decoder", "Decoding", "DescentNode",
    "Divisor", "Error", "Field", "Function", "Index", "Interpolator", "LimitError", "MismatchError",
    "NotCodewordError", "NotInSpaceError", "NumberOverflowError", "OutOfMemoryError", "POLE",
    "Parameters", "Place", "PlaceGroup", "PoleError", "Semigroup", "Series", "Tower",
    "UndecodableError", "choose", "code", "code_parameters", "kernels", "parameter_table",
    "progress",
]

_publish(globals()[name] for name in __all__)
