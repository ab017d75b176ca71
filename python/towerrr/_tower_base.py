"""A tower's handle and settings: what the objects made from a tower need of it."""
from __future__ import annotations

import math
from functools import partial
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._calls import CFunction, Immutable, c_name, check, get, integer, new, pointer, small
from ._errors import ArgumentError, OutOfMemoryError
from ._native import ffi, lib

if TYPE_CHECKING:
    from ._tower import Tower

# Asking the system for its limit means reading files, which is not worth it for less.
_UNCHECKED_BYTES = 1 << 24

_C_ARRAYS = {np.uint32: "uint32_t[]", np.uint64: "uint64_t[]", np.int64: "int64_t[]"}


def kernels(q: int | None = None) -> list[str]:
    """The names of the arithmetic kernels that run on this processor, fastest first.

    They are those for F_q, by default for an odd q.
    """
    name_of: CFunction = lib.towerrr_kernel_name
    if q is not None:
        name_of = partial(lib.tower_available_kernel, TowerBase(q=q)._handle)
    names: list[str] = []
    while name := name_of(len(names)):
        names.append(ffi.string(name).decode())
    return names


def _new_tower(p: int | None, q: int | None, curve: str | None) -> Any:
    if (p is None) == (q is None):
        raise TypeError("give either an odd prime p or the size q of the field")
    name = ffi.NULL if curve is None else c_name("curve", curve)
    if q is not None:
        return new("tower_t", lib.tower_free, lib.tower_new_of_size,
                   integer("q", q, 0, 2**64 - 1), name)
    handle = new("tower_t", lib.tower_free, lib.tower_new, integer("p", p, 0, 2**64 - 1))
    if curve not in (None, "tame"):
        raise ArgumentError(f"an odd p has the curve tame alone, not {curve!r}; hermitian and wild "
                            "need an even q")
    return handle


class TowerBase(Immutable):
    """The base of Tower. Its settings are fixed, since no setter may run beside another call."""

    _public_name = "Tower"

    def __init__(self, p: int | None = None, q: int | None = None, curve: str | None = None, *,
                 threads: int = 1, memory_limit: int | None = None, kernel: str = "auto") -> None:
        self._handle = _new_tower(p, q, curve)
        self._p = int(lib.tower_characteristic(self._handle))
        self._q: int = self._p ** lib.tower_field_degree(self._handle)
        self._named_curve = curve
        check(lib.tower_set_threads(self._handle, small("threads", threads)))
        self._threads = int(lib.tower_threads(self._handle))
        if memory_limit is not None:
            check(lib.tower_set_memory_limit(
                self._handle, integer("memory_limit", memory_limit, 1, 2**64 - 1)))
        check(lib.tower_set_kernel(self._handle, c_name("kernel", kernel)))
        check(lib.tower_set_progress(self._handle, ffi.addressof(lib, "twr_python_relay"),
                                     ffi.NULL))

    @property
    def p(self) -> int:
        """The characteristic."""
        return self._p

    @property
    def q(self) -> int:
        """The number of elements of the field."""
        return self._q

    @property
    def last_level(self) -> int:
        """The highest level that it has for places and divisors."""
        return int(lib.tower_last_level(self._handle))

    @property
    def threads(self) -> int:
        """The number of threads that one call may use."""
        return self._threads

    @property
    def memory_limit(self) -> int:
        """The most bytes that one call may need."""
        return int(lib.tower_memory_limit(self._handle))

    @property
    def kernel(self) -> str:
        """The name of the arithmetic kernel in use."""
        return str(ffi.string(lib.tower_kernel(self._handle)).decode())

    def curve(self, level: int) -> str:
        """The name of the curve at this level: "tame", "hermitian" or "wild"."""
        name = lib.tower_curve(self._handle, small("level", level))
        if not name:
            self.degree(level)  # Raises, with the cause.
        return str(ffi.string(name).decode())

    def degree(self, level: int) -> int:
        """The degree 2^level over level 0: the number of split places with one x_0."""
        return get("uint64_t", lib.tower_degree, self._handle, small("level", level))

    def split_place_count(self, level: int) -> int:
        """The number of places over Omega, which is the length of a code on its default places."""
        return get("uint64_t", lib.tower_split_place_count, self._handle, small("level", level))

    def rational_place_count(self, level: int) -> int:
        """The number of all places of degree 1. The wild tower does not offer it."""
        return get("uint64_t", lib.tower_rational_place_count, self._handle, small("level", level))

    def _description(self) -> tuple[Any, ...]:
        return (None, self._q, self._named_curve) if self._p == 2 else (self._p,)

    def _site(self, level: int) -> tuple[int, str, int]:
        """What two objects must share to be combined. Their towers may still differ elsewhere."""
        return self._q, self.curve(level), level

    def _level_text(self, level: int) -> str:
        return f"{self.curve(level)} level {level}" if self._p == 2 else f"level {level}"

    def _site_text(self, level: int) -> str:
        field = f"q = {self._q}" if self._p == 2 else f"p = {self._p}"
        return f"at {field}, {self._level_text(level)}"

    def _modulus(self) -> tuple[int, ...]:
        coefficients = ffi.new("uint64_t[]", lib.tower_field_degree(self._handle) + 1)
        check(lib.tower_field_polynomial(coefficients, self._handle))
        return tuple(coefficients)

    def _allow(self, size: int) -> None:
        """The system grants arrays that it cannot back, and kills the process that fills them."""
        if size > _UNCHECKED_BYTES and size > (limit := self.memory_limit):
            raise OutOfMemoryError(
                f"the result needs {size:,} bytes of memory, and the limit is {limit:,}")

    def _empty(self, shape: tuple[int, ...], dtype: DTypeLike = np.uint32) -> NDArray[Any]:
        self._allow(math.prod(shape) * np.dtype(dtype).itemsize)
        return np.empty(shape, dtype)

    def _filled(self, shape: tuple[int, ...], dtype: Any, function: CFunction,
                *arguments: object, ctype: str | None = None) -> NDArray[Any]:
        """The array that a function writes through its first argument."""
        result = self._empty(shape, dtype)
        check(function(pointer(result, ctype or _C_ARRAYS[dtype]), *arguments))
        return result


class OnTower(Immutable):
    """An object that gives out the tower from which it was made."""

    _tower: TowerBase

    @property
    def tower(self) -> Tower:
        """The tower."""
        return cast("Tower", self._tower)
