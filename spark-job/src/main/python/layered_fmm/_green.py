"""The Green's function, pair by pair."""

import numpy as np
from numpy.typing import ArrayLike

from layered_fmm import _arrays
from layered_fmm._arrays import Complexes, Reals
from layered_fmm._jvm import Java, bridge, java, python_errors
from layered_fmm._medium import Medium, java_medium
from layered_fmm._progress import Progress, finish
from layered_fmm._settings import part_of_field


def green(
    medium: Medium,
    targets: ArrayLike,
    sources: ArrayLike,
    *,
    part: str = "total",
    target_layers: ArrayLike | None = None,
    source_layers: ArrayLike | None = None,
    progress: Progress = None,
) -> Complexes:
    """The 6 × 6 matrices from (qx, qy, qz, mx, my, mz) at a source to (Ex, ..., Hz) at a target.

    Targets and sources have x, y and z on their last axis, and are broadcast against each other:
    `green(medium, targets[:, None], sources)` has the shape (targets, sources, 6, 6). Each pair
    takes a quadrature of its own, so use `solve` for sums. The other arguments are as there.
    """
    java_medium(medium)
    to, origin = _positions("targets", targets), _positions("sources", sources)
    try:
        pairs = np.broadcast_shapes(to.shape, origin.shape)[:-1]
    except ValueError:
        raise ValueError(
            f"targets and sources have the shapes {to.shape} and {origin.shape}; expected as many"
            " of each, or targets[:, None] for all pairs"
        ) from None
    with python_errors():
        matrices = bridge().green(
            medium._green,
            _points("targets", to, target_layers, pairs),
            _points("sources", origin, source_layers, pairs),
            part_of_field(java, part),
        )
        return _arrays.complexes(finish(matrices, progress), *pairs, 6, 6)


def _positions(name: str, values: ArrayLike) -> Reals:
    positions = _arrays.reals(name, values)
    if positions.shape[-1:] != (3,):
        raise ValueError(f"{name} has the shape {positions.shape}; expected (..., 3)")
    return positions


def _points(name: str, positions: Reals, layers: ArrayLike | None, pairs: tuple[int, ...]) -> Java:
    if layers is not None:
        label = f"the layers of {name}"
        layers = _arrays.broadcast(label, _arrays.reals(label, layers), pairs).ravel()
    return _arrays.points(name, np.broadcast_to(positions, (*pairs, 3)).reshape(-1, 3), layers)
