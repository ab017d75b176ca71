"""The algorithms behind Field. They take contiguous arrays of checked symbols."""
from __future__ import annotations

import math

import numpy as np
from numpy.typing import NDArray

from ._arrays import broadcast_shape, index_of, rows_of
from ._calls import CFunction, check, get, pointer
from ._errors import ArgumentError
from ._native import ffi, lib
from ._progress import in_pieces
from ._tower_base import TowerBase

Array = NDArray[np.uint32]

_PIECES = (1 << 20, 1 << 24)


def each(tower: TowerBase, *operands: Array, function: CFunction) -> Array:
    """Applies a function of the library that works entry by entry."""
    shape = broadcast_shape(*(x.shape for x in operands))
    result = tower._empty(shape)
    flat = [(x if x.shape == shape else np.broadcast_to(x, shape)).ravel()
            for x in (result, *operands)]

    def work(start: int, stop: int) -> None:
        out, *inputs = (pointer(x[start:stop]) for x in flat)
        check(function(out, tower._handle, *inputs, stop - start))

    in_pieces("arithmetic", result.size, _PIECES, work)
    return result


def multiply(tower: TowerBase, x: Array, y: Array) -> Array:
    return each(tower, x, y, function=lib.tower_symbols_multiply)


def negate(tower: TowerBase, x: Array) -> Array:
    return each(tower, np.zeros((), np.uint32), x, function=lib.tower_symbols_subtract)


def trace(tower: TowerBase, x: Array) -> Array:
    conjugate = each(tower, x, function=lib.tower_symbols_conjugate)
    return each(tower, x, conjugate, function=lib.tower_symbols_add)


def _natural_power(tower: TowerBase, x: Array, exponents: NDArray[np.int64] | int) -> Array:
    exponents = np.asarray(exponents, np.int64)
    result = tower._empty(broadcast_shape(x.shape, exponents.shape))
    result[...] = 1
    for bit in range(int(exponents.max(initial=0)).bit_length()):
        x = multiply(tower, x, x) if bit else x
        is_set = (exponents >> bit & 1) == 1
        if is_set.any():
            np.copyto(result, multiply(tower, result, x), where=is_set)
    return result


def power(tower: TowerBase, x: Array, *, residues: NDArray[np.int64],
          signs: NDArray[np.int64]) -> Array:
    """Each exponent is given by its residue modulo q - 1, and by its sign for the powers of 0."""
    result = _natural_power(tower, x, residues)
    if ((x == 0) & (signs < 0)).any():
        raise ArgumentError("0 has no negative power")
    np.copyto(result, np.uint32(0), where=(x == 0) & (signs > 0))
    return result


def _root_if_any(tower: TowerBase, x: Array) -> Array:
    """By Tonelli and Shanks. For an even q the loop is empty, and the root is x^(q/2)."""
    period = tower._q - 1
    twos = (period & -period).bit_length() - 1
    odd = period >> twos
    # root^2 = x excess throughout. The symbol p is z, which generates the multiplicative group.
    root, excess = _natural_power(tower, x, (odd + 1) // 2), _natural_power(tower, x, odd)
    step = _natural_power(tower, np.array(tower._p, np.uint32), odd)
    for k in reversed(range(twos - 1)):
        is_off = _natural_power(tower, excess, 1 << k) != 1
        np.copyto(root, multiply(tower, root, step), where=is_off)
        step = multiply(tower, step, step)
        np.copyto(excess, multiply(tower, excess, step), where=is_off)
    return np.asarray(np.minimum(root, negate(tower, root)))


def sqrt(tower: TowerBase, x: Array) -> Array:
    if x.size > tower._q:
        root = _root_if_any(tower, np.arange(tower._q, dtype=np.uint32))[x]
    else:
        root = _root_if_any(tower, x)
    if (wrong := multiply(tower, root, root) != x).any():
        where = index_of(int(wrong.argmax()), x.shape)
        raise ArgumentError(f"the operand{f' at {where}' if where else ''} is no square")
    return root


def _multiply_into(product: Array, tower: TowerBase, x: Array, y: Array) -> None:
    """Takes all the leading axes of x for rows. A vector y goes in as one row, transposed."""
    columns = 1 if y.ndim == 1 else y.shape[1]
    check(lib.tower_symbols_matrix_product(pointer(product), tower._handle, pointer(x), pointer(y),
                                           math.prod(x.shape[:-1]), len(y), columns, y.ndim == 1))


def matmul(tower: TowerBase, x: Array, y: Array) -> Array:
    if x.ndim == 0 or y.ndim == 0 or x.shape[-1] != y.shape[-min(y.ndim, 2)]:
        raise ArgumentError(f"there is no matrix product of the shapes {x.shape} and {y.shape}")
    columns = y.shape[-1:] if y.ndim > 1 else ()
    if y.ndim <= 2:
        product = tower._empty(x.shape[:-1] + columns)
        _multiply_into(product, tower, x, y)
        return product
    stack = broadcast_shape(x.shape[:-2], y.shape[:-2])
    product = tower._empty(stack + x.shape[-2:-1] + columns)
    if product.size > 0:
        x, y = (np.broadcast_to(a, stack + a.shape[-2:]) for a in (x, y))
        for index in np.ndindex(*stack):
            _multiply_into(product[index], tower, x[index], y[index])
    return product


def total(tower: TowerBase, x: Array, *, axes: list[int]) -> Array:
    """The sums along different axes, counted from 0."""
    kept = [i for i in range(x.ndim) if i not in axes]
    ones = tower._empty((math.prod(x.shape[i] for i in axes),))
    ones[...] = 1
    rows = x.transpose(kept + axes).reshape([*(x.shape[i] for i in kept), len(ones)])
    return matmul(tower, np.ascontiguousarray(rows), ones)


def dot(tower: TowerBase, x: Array, y: Array) -> Array:
    if x.ndim == 0 or x.shape[-1:] != y.shape[-1:]:
        raise ArgumentError(f"dot takes vectors of one length, not {x.shape} and {y.shape}")
    if x.ndim == y.ndim == 1:
        return np.array(get("uint32_t", lib.tower_symbols_dot, tower._handle, pointer(x),
                            pointer(y), len(x)), np.uint32)
    shape = broadcast_shape(x.shape, y.shape)
    x, y = np.broadcast_to(x, shape), np.broadcast_to(y, shape)
    dots = tower._empty((math.prod(shape[:-1]),))

    def work(start: int, stop: int) -> None:
        products = multiply(tower, rows_of(x, start, stop), rows_of(y, start, stop))
        dots[start:stop] = total(tower, products, axes=[1])

    rows = _PIECES[0] // (shape[-1] or 1) or 1
    in_pieces("arithmetic", len(dots), (rows, rows), work)
    return dots.reshape(shape[:-1])


def row_reduce(tower: TowerBase, x: Array) -> Array:
    if x.ndim < 2:
        raise ArgumentError(f"row_reduce takes a matrix, not the shape {x.shape}")
    reduced = tower._empty(x.shape)
    if x.size > 0:
        for index in np.ndindex(*x.shape[:-2]):
            check(lib.tower_symbols_row_reduce(pointer(reduced[index]), ffi.new("size_t *"),
                                               tower._handle, pointer(x[index]), *x.shape[-2:]))
    return reduced
