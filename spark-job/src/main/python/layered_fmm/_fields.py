"""The fields of many dipoles."""

import functools
from dataclasses import dataclass
from typing import TYPE_CHECKING

import numpy as np
from numpy.typing import ArrayLike

from layered_fmm import _arrays
from layered_fmm._arrays import Complexes, Integers
from layered_fmm._jvm import Java, bridge, java, python_errors
from layered_fmm._medium import Medium, java_medium
from layered_fmm._progress import Progress, finish
from layered_fmm._settings import field_set, settings
from layered_fmm._statistics import Statistics, read_statistics
from layered_fmm._warnings import warn

if TYPE_CHECKING:
    from scipy.sparse.linalg import LinearOperator

# Reciprocity pairs E with q and H with m.
_MOMENTS_OF = {"E": "q", "H": "m", "BOTH": "qm"}
_FIELDS_OF = {moments: fields for fields, moments in _MOMENTS_OF.items()}


@dataclass(frozen=True, eq=False)
class Result:
    """The fields at the targets, in their order."""

    e: Complexes | None
    """E in V/m, n × 3; None if it was not asked for."""
    h: Complexes | None
    """H in A/m, n × 3; None if it was not asked for."""
    layer: Integers
    """The layer of each target."""
    statistics: Statistics

    @property
    def estimated_error(self) -> float:
        """The solve's own estimate of the relative error that nine targets in ten stay within."""
        return self.statistics.estimated_error


class Plan:
    """One geometry, ready for any number of sets of moments. The arguments are those of `solve`.

    It keeps the trees, and within `memory` bytes also the pairs of boxes, the tables and the near
    field; by default in a quarter of Java's heap. Several threads may apply it at once.
    """

    def __init__(
        self,
        medium: Medium,
        sources: ArrayLike,
        targets: ArrayLike | None = None,
        fields: str = "E",
        tolerance: float = 1e-6,
        *,
        part: str = "total",
        method: str = "fmm",
        order: int | None = None,
        source_layers: ArrayLike | None = None,
        target_layers: ArrayLike | None = None,
        threads: int | None = None,
        progress: Progress = None,
        memory: float | None = None,
    ) -> None:
        if targets is None and target_layers is not None:
            raise ValueError("found target_layers without targets; give source_layers instead")
        self._fields = field_set(fields)
        self._progress = progress
        with python_errors():
            self._medium = java_medium(medium)
            self._settings = settings(
                java,
                fields=fields,
                tolerance=tolerance,
                part=part,
                method=method,
                order=order,
                threads=threads,
                memory=memory,
            )
            self._sources = _arrays.points("sources", sources, source_layers)
            self._targets = (
                None if targets is None else _arrays.points("targets", targets, target_layers)
            )
        self._plan = self._prepare(self._sources, self._targets, self._fields)

    def apply(self, q: ArrayLike | None = None, m: ArrayLike | None = None) -> Result:
        """The fields of electric moments q, magnetic moments m or both, each n × 3."""
        with python_errors():
            found = finish(bridge().apply(self._plan, _arrays.moments(q, m)), self._progress)
            return _result(found, self._fields)

    def apply_all(self, q: ArrayLike | None = None, m: ArrayLike | None = None) -> list[Result]:
        """The fields of k sets of moments, each k × n × 3, in less time than one by one."""
        return self._apply_all(self._plan, self._fields, q, m)

    def linear_operator(self, moments: str = "q") -> "LinearOperator":
        """The plan as a matrix for scipy's iterative solvers, with its adjoint.

        Args:
            moments: what the matrix acts on: "q", "m" or "q,m".

        A vector holds the raveled n × 3 arrays, q before m, and E before H.
        """
        from scipy.sparse.linalg import LinearOperator

        columns = str(moments).replace(",", "").replace(" ", "")
        if columns not in _FIELDS_OF:
            raise ValueError(f"moments is {moments!r}; expected 'q', 'm' or 'q,m'")
        rows = _MOMENTS_OF[self._fields]
        targets = self._sources if self._targets is None else self._targets

        @functools.cache
        def reverse_plan() -> Java:
            if self._targets is None and rows == columns:
                return self._plan
            sources = None if self._targets is None else self._sources
            return self._prepare(targets, sources, _FIELDS_OF[columns])

        def product(matrix: Complexes) -> Complexes:
            return _columns(self.apply_all(**_sets(matrix, columns)), 1)

        def adjoint_product(matrix: Complexes) -> Complexes:
            # By reciprocity the transpose is the reverse plan with the signs of m and H changed.
            sets = _sets(matrix.conj(), rows)
            m = -sets["m"] if "m" in sets else None
            results = self._apply_all(reverse_plan(), _FIELDS_OF[columns], sets.get("q"), m)
            return _columns(results, -1).conj()

        return LinearOperator(
            (3 * len(rows) * targets.size(), 3 * len(columns) * self._sources.size()),
            matvec=lambda vector: product(np.reshape(vector, (-1, 1))),
            rmatvec=lambda vector: adjoint_product(np.reshape(vector, (-1, 1))),
            matmat=product,
            rmatmat=adjoint_product,
            dtype=np.complex128,
        )

    def _prepare(self, sources: Java, targets: Java | None, fields: str) -> Java:
        with python_errors():
            asked = self._settings.withFields(java("model.FieldSet").valueOf(fields))
            return finish(bridge().plan(self._medium, sources, targets, asked), progress=False)

    def _apply_all(
        self, plan: Java, fields: str, q: ArrayLike | None, m: ArrayLike | None
    ) -> list[Result]:
        with python_errors():
            found = finish(bridge().applyAll(plan, _arrays.moment_sets(q, m)), self._progress)
            return [_result(each, fields) for each in found]


def _result(found: Java, fields: str) -> Result:
    result = Result(
        e=None if fields == "H" else _arrays.complexes(found.electric(), found.size(), 3),
        h=None if fields == "E" else _arrays.complexes(found.magnetic(), found.size(), 3),
        layer=np.array(bridge().layers(found), dtype=np.int32),
        statistics=read_statistics(found.statistics()),
    )
    warn(result.statistics.warnings)
    return result


def _sets(matrix: Complexes, kinds: str) -> dict[str, Complexes]:
    """The columns of a matrix as k × n × 3 moments of each kind."""
    length, count = matrix.shape
    sets = np.asarray(matrix).T.reshape(count, len(kinds), length // (3 * len(kinds)), 3)
    return {kind: sets[:, place] for place, kind in enumerate(kinds)}


def _columns(results: list[Result], sign_of_h: int) -> Complexes:
    """A column for each result, with E before H."""

    def column(result: Result) -> Complexes:
        signed = [(1, result.e), (sign_of_h, result.h)]
        return np.concatenate([sign * field.ravel() for sign, field in signed if field is not None])

    return np.column_stack([column(result) for result in results])


def solve(
    medium: Medium,
    sources: ArrayLike,
    q: ArrayLike | None = None,
    m: ArrayLike | None = None,
    targets: ArrayLike | None = None,
    fields: str = "E",
    tolerance: float = 1e-6,
    *,
    part: str = "total",
    method: str = "fmm",
    order: int | None = None,
    source_layers: ArrayLike | None = None,
    target_layers: ArrayLike | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> Result:
    """The fields of dipoles in a layered medium.

    Args:
        sources: positions, n × 3, in metres.
        q: electric current moments in A·m, complex, n × 3.
        m: magnetic current moments in V·m, likewise. One of q and m at least is needed.
        targets: positions; without them, the sources are the targets.
        fields: "E", "H" or "E,H".
        tolerance: the relative error, from 1e-10 to 1e-2.
        part: "total", "free" or "reaction".
        method: "fmm", or "direct" for the sum pair by pair.
        order: fixes the order of the expansions, and gives up the tolerance.
        source_layers, target_layers: a layer for each point or one for all, to choose the side of
            an interface. By default, and for -1, a point on an interface is in the layer above.
        threads: all cores by default.
        progress: True or False for a bar, or a function of the stage and the fraction done. By
            default a long solve shows a bar in a terminal or a notebook.

    Raises:
        ValueError: for bad input, and for a problem past a limit.
    """
    plan = Plan(
        medium,
        sources,
        targets,
        fields,
        tolerance,
        part=part,
        method=method,
        order=order,
        source_layers=source_layers,
        target_layers=target_layers,
        threads=threads,
        progress=progress,
        memory=0,
    )
    return plan.apply(q, m)
