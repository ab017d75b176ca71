"""Riemann-Roch spaces, Weierstrass semigroups and codes on an optimal tower over F_{p^2}.

Start from a Tower:

    code = towerrr.Tower(7).code(length=1000, dimension=500)
    messages = code.decode(code.encode(messages))

The symbol a + b p stands for the element a + b z, where z is a root of the Conway polynomial.
"""
from ._code import Code
from ._decoder import Decoder, Decoding
from ._divisor import DescentNode, Divisor, Place
from ._errors import (ArgumentError, Error, LimitError, MismatchError, NotCodewordError,
                      NotInSpaceError, NumberOverflowError, OutOfMemoryError, PoleError,
                      UndecodableError)
from ._field import Field
from ._interpolator import Interpolator
from ._native import ffi as _ffi, lib as _lib
from ._parameters import Parameters, code_parameters, parameter_table
from ._pickles import publish as _publish
from ._place import POLE, Index, PlaceGroup
from ._progress import progress
from ._semigroup import Semigroup
from ._spaces import Basis, Function, Series
from ._tower import Tower
from ._tower_base import kernels

__version__: str = _ffi.string(_lib.towerrr_version()).decode()

__all__ = [
    "ArgumentError", "Basis", "Code", "Decoder", "Decoding", "DescentNode", "Divisor", "Error",
    "Field", "Function", "Index", "Interpolator", "LimitError", "MismatchError", "NotCodewordError",
    "NotInSpaceError", "NumberOverflowError", "OutOfMemoryError", "POLE", "Parameters", "Place",
    "PlaceGroup", "PoleError", "Semigroup", "Series", "Tower", "UndecodableError",
    "code_parameters", "kernels", "parameter_table", "progress",
]

_publish(globals()[name] for name in __all__)
