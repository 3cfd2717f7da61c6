"""Carries arrays between numpy and Java. Shapes are checked here, and values there."""

from typing import Any, TypeAlias

import jpype
import numpy as np
from numpy.typing import ArrayLike, NDArray

from layered_fmm._jvm import Java, java

Reals: TypeAlias = NDArray[np.float64]
Complexes: TypeAlias = NDArray[np.complex128]
Integers: TypeAlias = NDArray[np.int32]

_NO_MOMENTS = "found no moments; expected q (electric), m (magnetic) or both"


def numbers(name: str, values: ArrayLike) -> NDArray[Any]:
    """The values as an array, if they are numbers."""
    if np.ma.is_masked(values):
        raise ValueError(f"{name} has masked entries; expected a number everywhere")
    try:
        array = np.asarray(values)
    except ValueError as ragged:
        raise ValueError(f"{name} has rows of different lengths") from ragged
    if array.dtype.kind == "O":  # as pandas gives for columns of mixed types
        array = np.array(array.tolist())
    if array.dtype.kind not in "iufc":
        raise ValueError(f"{name} holds values of type {array.dtype}; expected numbers")
    return array


def reals(name: str, values: ArrayLike) -> Reals:
    """The values as doubles, if that loses no imaginary part."""
    array = numbers(name, values)
    if array.dtype.kind == "c" and array.imag.any():
        raise ValueError(f"{name} holds complex numbers; expected real ones")
    return np.asarray(array.real, dtype=np.float64)


def rows_of_three(name: str, array: NDArray[Any]) -> NDArray[Any]:
    """An n × 3 array as it is, and a single vector as one row."""
    if array.shape in ((3,), (0,)):
        return array.reshape(-1, 3)
    if array.ndim != 2 or array.shape[1] != 3:
        hint = f"; pass {name}.T" if array.ndim == 2 and array.shape[0] == 3 else ""
        raise ValueError(f"{name} has the shape {array.shape}; expected (n, 3){hint}")
    return array


def broadcast(name: str, array: NDArray[Any], shape: tuple[int, ...]) -> NDArray[Any]:
    """One value for each point, from as many or from one for all."""
    try:
        return np.broadcast_to(array, shape)
    except ValueError:
        raise ValueError(
            f"{name} has the shape {array.shape}; expected {shape}, or a single number"
        ) from None


def points(name: str, positions: ArrayLike, layers: ArrayLike | None = None) -> Java:
    """Java's Points."""
    xyz = rows_of_three(name, reals(name, positions))
    try:
        found = java("model.Points").of(*(doubles(axis) for axis in xyz.T))
        if layers is None:
            return found
        return found.withLayers(_layers(f"the layers of {name}", layers, len(xyz)))
    except java("model.InvalidInputException") as refusal:
        raise ValueError(f"{name}: {refusal.getMessage()}") from None


def moments(q: ArrayLike | None, m: ArrayLike | None) -> Java:
    """Java's Moments."""
    kind = java("model.Moments")
    if q is not None and m is not None:
        return kind.of(_vectors("q", q), _vectors("m", m))
    if q is not None:
        return kind.electric(_vectors("q", q))
    if m is not None:
        return kind.magnetic(_vectors("m", m))
    raise ValueError(_NO_MOMENTS)


def moment_sets(q: ArrayLike | None, m: ArrayLike | None) -> Java:
    """Java's Moments[], from k × n × 3 arrays."""
    given = {name: numbers(name, sets) for name, sets in (("q", q), ("m", m)) if sets is not None}
    if not given:
        raise ValueError(_NO_MOMENTS)
    for name, sets in given.items():
        if sets.ndim != 3 or sets.shape[2] != 3:
            raise ValueError(f"{name} has the shape {sets.shape}; expected (k, n, 3)")
    count, *others = (len(sets) for sets in given.values())
    if others not in ([], [count]):
        raise ValueError(f"found {count} sets of q and {others[0]} of m; expected as many of each")
    qs, ms = (given.get(name, [None] * count) for name in "qm")
    return jpype.JArray(java("model.Moments"))([moments(qs[i], ms[i]) for i in range(count)])


def doubles(array: NDArray[Any]) -> Java:
    """A copy as Java's double[], with the parts of a complex number side by side."""
    kind = np.complex128 if array.dtype.kind == "c" else np.float64
    flat = np.require(array, kind, ["C", "A"]).reshape(-1).view(np.float64)
    return jpype.JArray(jpype.JDouble)(flat)


def complexes(values: Java, *shape: int) -> Complexes:
    """A copy of a double[] that holds the parts of complex numbers side by side."""
    return np.array(values, dtype=np.float64).view(np.complex128).reshape(shape)


def _vectors(name: str, values: ArrayLike) -> Java:
    return doubles(rows_of_three(name, numbers(name, values)).astype(np.complex128, copy=False))


def _layers(name: str, values: ArrayLike, count: int) -> Java:
    layers = broadcast(name, reals(name, values), (count,))
    if not np.all((layers == np.floor(layers)) & (np.abs(layers) < 2**31)):
        raise ValueError(f"{name} are not all whole numbers")
    return jpype.JArray(jpype.JInt)(layers.astype(np.int32))
