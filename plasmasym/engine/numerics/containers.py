"""Arguments that are more than arrays: xarray, Dask, pandas and masked arrays.

Each is unwrapped, and the result wrapped alike. None of these libraries is imported unless the caller has done so.
"""

import sys
from collections.abc import Mapping
from dataclasses import dataclass
from functools import reduce
from typing import Any

import numpy as np

from plasmasym.engine.files import units
from plasmasym.engine.numerics import inputs
from plasmasym.engine.numerics.plain import refuse_supposition


@dataclass(frozen=True)
class _Call:
    """A call that still lacks the arguments ``names``. It pickles, so that Dask can send it to a worker."""

    evaluator: Any
    validity: bool
    fixed: Mapping[str, Any]
    names: tuple[str, ...]

    def results(self, values: Any) -> list[Any]:
        function = self.evaluator.valid if self.validity else self.evaluator
        found = function(**self.fixed, **dict(zip(self.names, values, strict=True)))
        return list(found) if isinstance(found, tuple) else [found]

    def __call__(self, *values: Any) -> Any:
        found = self.results(values)
        return tuple(found) if len(found) > 1 else found[0]

    @property
    def labels(self) -> list[str]:
        names = ["valid"] if self.validity else [result.name for result in self.evaluator.results]
        return [self.evaluator.name if name == "value" else name for name in names]


def _several(found: Any) -> list[Any]:
    return list(found) if isinstance(found, tuple) else [found]


def _xarray(call: _Call, values: list[Any]) -> list[Any]:
    import xarray

    for name, value in zip(call.names, values, strict=True):
        if _is(value, "pandas", "Series", "DataFrame"):
            raise ValueError(f"{name} is from pandas, and another argument from xarray: pass xarray.DataArray({name}).")
    arrays = [xarray.DataArray(x) if isinstance(x, xarray.Variable) else x for x in values]
    dimensions: list[list[str]] = [[] for _ in call.labels]
    found = xarray.apply_ufunc(call, *arrays, output_core_dims=dimensions, dask="allowed", keep_attrs=True)
    results = [array.rename(label) for array, label in zip(_several(found), call.labels, strict=True)]
    for array, result in zip(results, call.evaluator.results, strict=False):
        array.attrs = {} if call.validity else {"units": result.unit}
    return results


def _dask(call: _Call, values: list[Any]) -> list[Any]:
    import dask.array

    if call.evaluator.catalogue:
        refuse_supposition("A Dask array, which is computed later,")
    samples = call.results([np.empty(0, x.dtype) for x in values])
    signature = f"{','.join(['()'] * len(values))}->{','.join(['()'] * len(samples))}"
    types = [sample.dtype for sample in samples]  # and a bad argument is refused now, not at compute()
    kinds = types if len(types) > 1 else types[0]
    return _several(dask.array.apply_gufunc(call, signature, *values, output_dtypes=kinds, allow_rechunk=True))


def _pandas(call: _Call, values: list[Any]) -> list[Any]:
    import pandas

    labelled = {name: x for name, x in zip(call.names, values, strict=True) if _is(x, "pandas", "Series", "DataFrame")}
    (first_name, first), *others = labelled.items()
    for name, other in others:
        if other.ndim != first.ndim or not all(a.equals(b) for a, b in zip(first.axes, other.axes, strict=True)):
            raise ValueError(f"{first_name} and {name} have different labels; align them, or pass .to_numpy().")

    def bare(table: Any) -> Any:  # a nullable column has NA where NumPy has NaN
        table = table.convert_dtypes() if np.any(table.dtypes == np.dtype(object)) else table  # numbers among None
        numeric = all(kind.kind in "iuf" for kind in (table.dtypes if table.ndim == 2 else [table.dtype]))
        return table.to_numpy(float, na_value=np.nan) if numeric else table.to_numpy()

    results = call.results([bare(x) if name in labelled else x for name, x in zip(call.names, values, strict=True)])
    if np.shape(results[0]) != first.shape:  # broadcast past the labels
        return results
    if first.ndim == 2:
        return [pandas.DataFrame(result, first.index, first.columns) for result in results]
    return [pandas.Series(result, first.index, name=label) for result, label in zip(results, call.labels, strict=True)]


def _masked(call: _Call, values: list[Any]) -> list[Any]:
    def bare(value: Any) -> Any:  # what lies under a mask, such as −9999, is no input
        if not np.ma.isMaskedArray(value):
            return value
        return np.ma.filled(value.astype(float), np.nan) if value.dtype.kind in "iuf" else value.data

    results = call.results(map(bare, values))
    mask = reduce(np.logical_or, (np.ma.getmaskarray(x) for x in values if np.ma.isMaskedArray(x)))
    return [np.ma.masked_array(result, np.broadcast_to(mask, np.shape(result)).copy()) for result in results]


def _is(value: Any, module: str, *classes: str) -> bool:
    return any(isinstance(value, getattr(sys.modules.get(module), name, ())) for name in classes)


_KINDS = (  # the outermost first: an xarray may hold a Dask array, whose blocks may be masked
    (_xarray, "xarray", ("DataArray", "Variable")),
    (_dask, "dask.array", ("Array",)),
    (_pandas, "pandas", ("Series", "DataFrame")),
    (_masked, "numpy.ma", ("MaskedArray",)),
)


def dispatch(evaluator: Any, arguments: Mapping[str, Any], validity: bool) -> Any:
    """The result, or ``.valid``, in the arguments' own container; NotImplemented if they have none."""
    for wrapped, module, classes in _KINDS:
        if any(_is(x, module, *classes) for x in arguments.values()):
            inputs.check_names(evaluator.name, arguments, list(evaluator.parameters), evaluator.defaults)
            names = tuple(name for name, x in arguments.items() if isinstance(x, list | tuple) or _is_array(x))
            fixed = {name: value for name, value in arguments.items() if name not in names}
            values = [_as_array(arguments[name], evaluator.parameters[name]) for name in names]
            results = wrapped(_Call(evaluator, validity, fixed, names), values)
            return results[0] if validity else evaluator._packed(results)
    return NotImplemented


def _as_array(value: Any, parameter: Any) -> Any:
    return inputs.as_floats(value, parameter) if isinstance(value, list | tuple) else units.in_si(value, parameter)


def _is_array(value: Any) -> bool:
    return bool(getattr(value, "ndim", 0)) or any(_is(value, module, *classes) for _, module, classes in _KINDS)
