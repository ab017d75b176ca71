"""The exceptions, one for each status of the library."""
from __future__ import annotations

from typing import Any

import numpy as np
from numpy.typing import NDArray

from ._native import ffi, lib


class Error(Exception):
    """A failure in the library, with its message.

    When only some words of a batch fail, `failed` is True for those, and `partial` is what the
    call would have returned, with zeros in their rows. Otherwise both are None.
    """

    failed: NDArray[np.bool_] | None = None
    partial: Any = None


class ArgumentError(Error, ValueError):
    """An argument is out of range or has the wrong shape."""


class MismatchError(Error, ValueError):
    """Two arguments differ in field, curve, level or positions."""


class NumberOverflowError(Error, OverflowError):
    """A number does not fit the library's integers."""


class LimitError(Error, ValueError):
    """The request is beyond a stated limit of the library."""


class OutOfMemoryError(Error, MemoryError):
    """The work needs more memory than is allowed."""


class NotCodewordError(Error, ValueError):
    """The word is not in the code, or no codeword has the given symbols."""


class UndecodableError(Error, ValueError):
    """No codeword lies within the decoding radius."""


class PoleError(Error, ZeroDivisionError):
    """A function has a pole where its value is asked for."""


class NotInSpaceError(Error, ValueError):
    """A function is no combination of those given."""


class CurveError(Error, ValueError):
    """This curve does not have what was asked for, though another does."""


_BY_STATUS: dict[int, type[Error]] = {
    lib.TOWERRR_ERROR_ARGUMENT: ArgumentError,
    lib.TOWERRR_ERROR_MISMATCH: MismatchError,
    lib.TOWERRR_ERROR_OVERFLOW: NumberOverflowError,
    lib.TOWERRR_ERROR_LIMIT: LimitError,
    lib.TOWERRR_ERROR_MEMORY: OutOfMemoryError,
    lib.TOWERRR_ERROR_NOT_CODEWORD: NotCodewordError,
    lib.TOWERRR_ERROR_UNDECODABLE: UndecodableError,
    lib.TOWERRR_ERROR_POLE: PoleError,
    lib.TOWERRR_ERROR_NOT_IN_SPACE: NotInSpaceError,
    lib.TOWERRR_ERROR_CURVE: CurveError,
}


def error_of(status: int, has_cause: bool = True) -> Error:
    """The exception for a status. Its cause is that of this thread's latest failure."""
    message = lib.towerrr_last_error() if has_cause else lib.towerrr_status_string(status)
    return _BY_STATUS.get(status, Error)(ffi.string(message).decode(errors="replace"))
