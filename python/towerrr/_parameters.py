"""The sizes and distance bounds of codes."""
from __future__ import annotations

from typing import Any, NamedTuple

import numpy as np

from ._calls import CFunction, check, require, span
from ._divisor import Divisor
from ._native import ffi, lib
from ._tower_base import TowerBase


class Parameters(NamedTuple):
    """The size of a code, the coefficient s of P_inf in its divisor, and its distance bounds.

    The distance is at least `order_bound`, which is never below `goppa_bound`. Some linear code of
    this size reaches `varshamov_bound`.
    """

    length: int
    dimension: int
    s: int
    goppa_bound: int
    order_bound: int
    varshamov_bound: int
    decoding_radius: int


_RECORD = np.dtype({
    "names": Parameters._fields,
    "formats": [np.int64] * len(Parameters._fields),
    "offsets": [ffi.offsetof("agcode_parameters_t", name) for name in Parameters._fields],
    "itemsize": ffi.sizeof("agcode_parameters_t"),
})


def parameters_from(function: CFunction, handle: Any) -> Parameters:
    result = ffi.new("agcode_parameters_t *")
    check(function(result, handle))
    return Parameters(*(getattr(result, name) for name in Parameters._fields))


def table_from(tower: TowerBase, function: CFunction, handle: Any, length: int,
               dimensions: range | None) -> np.recarray[Any, Any]:
    dimensions = span("dimensions", dimensions, length + 1)
    table = tower._filled((len(dimensions),), _RECORD, function, handle, dimensions.start,
                          len(dimensions), ctype="agcode_parameters_t[]")
    return table.view(np.recarray)


def code_parameters(divisor: Divisor) -> Parameters:
    """The parameters of Code(divisor), in much less memory than the code takes."""
    require("divisor", divisor, Divisor)
    return parameters_from(lib.agcode_parameters_of_divisor, divisor._handle)


def parameter_table(divisor: Divisor, dimensions: range | None = None) -> np.recarray[Any, Any]:
    """The parameters of Code(divisor, dimension=k) for each k, by default from 0 to the length."""
    require("divisor", divisor, Divisor)
    return table_from(divisor._tower, lib.agcode_parameters_of_dimensions, divisor._handle,
                      divisor._tower.split_place_count(divisor.level), dimensions)
