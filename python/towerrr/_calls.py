"""The calling conventions of the C API: statuses, outputs, handles and integers."""
from __future__ import annotations

from collections.abc import Callable
from numbers import Integral
from threading import get_ident
from typing import Any, TypeVar

import numpy as np
from numpy.typing import NDArray

from ._errors import ArgumentError, error_of
from ._native import ffi, lib
from ._progress import interruptions

CFunction = Callable[..., Any]
_Self = TypeVar("_Self", bound="Immutable")


def check(status: int) -> None:
    """Raises what interrupted the call that gave this status, or else its failure."""
    if interruptions and get_ident() in interruptions:
        raise interruptions.pop(get_ident())
    if status:
        raise error_of(status)


def get(ctype: str, function: CFunction, *arguments: object) -> int:
    """The integer that a function writes through its first argument."""
    result = ffi.new(ctype + " *")
    check(function(result, *arguments))
    return int(result[0])


def new(ctype: str, free: CFunction, function: CFunction, *arguments: object) -> Any:
    """The handle that a function makes. It is freed when it is collected."""
    result = ffi.new(ctype + " **")
    status = function(result, *arguments)
    handle = ffi.gc(result[0], free)
    check(status)
    return handle


def text(function: CFunction, *arguments: object) -> str:
    """The string that a function makes."""
    return str(ffi.string(new("char", lib.towerrr_string_free, function, *arguments)).decode())


def pointer(array: NDArray[Any] | None, ctype: str = "uint32_t[]") -> Any:
    """The memory of a contiguous array, or NULL."""
    return ffi.NULL if array is None else ffi.from_buffer(ctype, array)


def integer(name: str, value: object, low: int = -2**63, high: int = 2**63 - 1) -> int:
    """An integer of Python, NumPy or Sage. Having __index__ is not enough: residues have it."""
    if type(value) is not int:
        if not isinstance(value, Integral) or isinstance(value, (bool, np.timedelta64)):
            raise TypeError(f"{name} must be an integer, not {type(value).__name__}")
        value = int(value)
    if not low <= value <= high:
        shown = value if value.bit_length() <= 256 else f"a number of {value.bit_length()} bits"
        bound = f"at least {low}" if value < low else f"at most {high}"
        raise ArgumentError(f"{name} must be {bound}, not {shown}")
    return value


def small(name: str, value: object) -> int:
    """An argument that is an `int` in C."""
    return integer(name, value, -2**31, 2**31 - 1)


def natural(name: str, value: object) -> int:
    """A size, or the number of something."""
    return integer(name, value, 0)


def c_name(kind: str, name: str) -> bytes:
    """The name of a curve or a kernel, which C would cut short at a NUL."""
    require(kind, name, str)
    if not (name.isascii() and name.isprintable()):
        raise ArgumentError(f"there is no {kind} {name!r}")
    return name.encode()


def span(name: str, value: range | None, count: int) -> range:
    """Consecutive numbers below `count`; all of them for None."""
    if value is None:
        return range(count)
    require(name, value, range)
    if value.step != 1 or not 0 <= value.start <= value.stop <= count:
        raise ArgumentError(f"{name} must be a part of range({count}) with step 1, not {value}")
    return value


def require(name: str, value: object, kind: type) -> None:
    if not isinstance(value, kind):
        wanted = getattr(kind, "_public_name", kind.__name__)
        raise TypeError(f"{name} must be a {wanted}, not {type(value).__name__}")


class Immutable:
    """An object that is its description: the arguments with which its class makes it again.

    Pickles hold the class's public name and those arguments, as built-in types and objects of this
    package. They are stored data, so a constructor may gain arguments only at its end.
    """

    # NumPy's scalars then leave `2 * divisor` to us.
    __array_ufunc__ = None

    def _description(self) -> tuple[Any, ...]:
        raise NotImplementedError

    def _identity(self) -> tuple[Any, ...]:
        """What == compares, if that is less than the description."""
        return self._description()

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), self._description()

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, type(self)):
            return NotImplemented
        return self is other or self._identity() == other._identity()

    def __hash__(self) -> int:
        return hash(self._identity())

    def __copy__(self: _Self) -> _Self:
        return self

    def __deepcopy__(self: _Self, memo: object) -> _Self:
        return self
