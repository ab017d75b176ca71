"""A tower's handle and settings: what the objects made from a tower need of it."""
from __future__ import annotations

import math
from typing import TYPE_CHECKING, Any, cast

import numpy as np
from numpy.typing import DTypeLike, NDArray

from ._calls import CFunction, Immutable, check, get, integer, new, pointer, require, small
from ._errors import ArgumentError, MismatchError, OutOfMemoryError
from ._native import ffi, lib

if TYPE_CHECKING:
    from ._tower import Tower

# Asking the system for its limit means reading files, which is not worth it for less.
_UNCHECKED_BYTES = 1 << 24

_C_ARRAYS = {np.uint32: "uint32_t[]", np.uint64: "uint64_t[]", np.int64: "int64_t[]"}


def kernels() -> list[str]:
    """The names of the arithmetic kernels that run on this processor, fastest first."""
    names: list[str] = []
    while name := lib.towerrr_kernel_name(len(names)):
        names.append(ffi.string(name).decode())
    return names


class TowerBase(Immutable):
    """The base of Tower. Its settings are fixed, since no setter may run beside another call."""

    _public_name = "Tower"

    def __init__(self, p: int, *, threads: int = 1, memory_limit: int | None = None,
                 kernel: str = "auto") -> None:
        self._p = integer("p", p, 0, 2**64 - 1)
        self._handle = new("tower_t", lib.tower_free, lib.tower_new, self._p)
        self._q = self._p ** 2
        check(lib.tower_set_threads(self._handle, small("threads", threads)))
        self._threads = int(lib.tower_threads(self._handle))
        if memory_limit is not None:
            check(lib.tower_set_memory_limit(
                self._handle, integer("memory_limit", memory_limit, 1, 2**64 - 1)))
        require("kernel", kernel, str)
        if "\0" in kernel:
            raise ArgumentError(f"there is no kernel {kernel!r}")
        check(lib.tower_set_kernel(self._handle, kernel.encode()))
        check(lib.tower_set_progress(self._handle, ffi.addressof(lib, "twr_python_relay"),
                                     ffi.NULL))

    @property
    def p(self) -> int:
        """The characteristic."""
        return self._p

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

    def split_place_count(self, level: int) -> int:
        """The number 2 (p - 1) 2^level of places over Omega."""
        return get("uint64_t", lib.tower_split_place_count, self._handle, small("level", level))

    def rational_place_count(self, level: int) -> int:
        """The number of all places of degree 1."""
        return get("uint64_t", lib.tower_rational_place_count, self._handle, small("level", level))

    def _description(self) -> tuple[Any, ...]:
        return (self._p,)

    def _modulus(self) -> tuple[int, int]:
        low = ffi.new("uint64_t[2]")
        check(lib.tower_field_modulus(low, self._handle))
        return low[0], low[1]

    def _require_same(self, other: TowerBase, what: str) -> None:
        if other._p != self._p:
            raise MismatchError(f"{what} belongs to the tower with p = {other._p}, not {self._p}")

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
