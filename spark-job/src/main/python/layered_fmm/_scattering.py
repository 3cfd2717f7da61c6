"""Plane waves, small particles and far fields. Angles are in degrees, θ from +z."""

from dataclasses import dataclass

import numpy as np
from numpy.typing import ArrayLike

from layered_fmm import _arrays
from layered_fmm._arrays import Complexes
from layered_fmm._jvm import ClassFinder, Java, bridge, java, python_errors
from layered_fmm._medium import Medium, java_medium
from layered_fmm._progress import Progress, finish
from layered_fmm._settings import count, settings
from layered_fmm._statistics import ScatteringSummary, read_summary
from layered_fmm._warnings import warn


@dataclass(frozen=True)
class PlaneWave:
    """The incoming wave (te·φ̂ + tm·θ̂)·e^(ik r̂·r), in V/m.

    It travels along r̂, so a wave with θ above 90 comes from above.
    """

    theta: float
    phi: float = 0
    te: complex = 0
    tm: complex = 0

    def __post_init__(self) -> None:
        with python_errors():
            java_wave(java, self)

    def e(self, medium: Medium, targets: ArrayLike, layers: ArrayLike | None = None) -> Complexes:
        """E at n × 3 positions, with all that the stack reflects and transmits."""
        return self._field("E", medium, targets, layers)

    def h(self, medium: Medium, targets: ArrayLike, layers: ArrayLike | None = None) -> Complexes:
        """H, likewise."""
        return self._field("H", medium, targets, layers)

    def _field(
        self, field: str, medium: Medium, targets: ArrayLike, layers: ArrayLike | None
    ) -> Complexes:
        with python_errors():
            points = _arrays.points("targets", targets, layers)
            values = java("Scattering").planeWave(
                java_medium(medium),
                java_wave(java, self),
                points,
                java("model.FieldSet").valueOf(field),
            )
            return _arrays.complexes(values, points.size(), 3)


@dataclass(frozen=True, eq=False)
class InducedMoments(ScatteringSummary):
    """The solution of a scattering problem, with its summary."""

    q: Complexes
    """The particles' current moments in A·m, n × 3, as `solve` and `far_field` take them."""


@dataclass(frozen=True, eq=False)
class FarField:
    """The amplitudes F in E → F·e^(ikr)/r, in volts, in the shape of the angles."""

    f_theta: Complexes
    f_phi: Complexes
    estimated_error: float


class Scatterers:
    """Particles much smaller than the wavelength, ready to be lit any number of times.

    Args:
        positions: n × 3.
        volume, epsilon: those of small spheres, or of the cells of a cubic lattice.
        alpha: instead of those two, the polarizability over ε₀, with its radiation damping.
        tolerance: the relative residual of the equations.
        layers: as `source_layers` of `solve`, whose `threads` and `progress` these are too.

    A particle's values are arrays of length n, or one number for all.
    """

    def __init__(
        self,
        medium: Medium,
        positions: ArrayLike,
        *,
        volume: ArrayLike | None = None,
        epsilon: ArrayLike | None = None,
        alpha: ArrayLike | None = None,
        tolerance: float = 1e-6,
        max_iterations: int | None = None,
        layers: ArrayLike | None = None,
        threads: int | None = None,
        progress: Progress = None,
    ) -> None:
        self._progress = progress
        with python_errors():
            points = _arrays.points("positions", positions, layers)
            particles = _particles(points, volume, epsilon, alpha)
            asked = settings(java, tolerance=tolerance, threads=threads)
            self._java = java("Scattering").of(java_medium(medium), particles, asked)
            if max_iterations is not None:
                self._java = self._java.withMaxIterations(count("max_iterations", max_iterations))

    def solve(
        self,
        wave: PlaneWave | None = None,
        *,
        sources: ArrayLike | None = None,
        q: ArrayLike | None = None,
        m: ArrayLike | None = None,
        source_layers: ArrayLike | None = None,
    ) -> InducedMoments:
        """The moments that a plane wave induces, or dipoles as `layered_fmm.solve` takes them.

        Raises:
            ArithmeticError: if the iteration does not reach the tolerance.
        """
        has_dipoles = any(given is not None for given in (sources, q, m, source_layers))
        with python_errors():
            if wave is not None and not has_dipoles:
                running = bridge().scatter(self._java, java_wave(java, wave))
            elif wave is None and sources is not None:
                points = _arrays.points("sources", sources, source_layers)
                running = bridge().scatter(self._java, points, _arrays.moments(q, m))
            else:
                raise ValueError("expected either a plane wave, or sources with their moments")
            found = finish(running, self._progress)
            induced = InducedMoments(
                q=_arrays.complexes(found.electric(), -1, 3), **vars(read_summary(found.summary()))
            )
        warn(induced.warnings)
        return induced


def far_field(
    medium: Medium,
    sources: ArrayLike,
    q: ArrayLike | None = None,
    m: ArrayLike | None = None,
    *,
    theta: ArrayLike,
    phi: ArrayLike = 0,
    tolerance: float = 1e-6,
    source_layers: ArrayLike | None = None,
    threads: int | None = None,
    progress: Progress = None,
) -> FarField:
    """The far field of dipoles, in directions that point into a lossless half-space.

    `theta` and `phi` are broadcast against each other. The other arguments are those of `solve`.
    """
    polar, azimuth = _arrays.reals("theta", theta), _arrays.reals("phi", phi)
    try:
        polar, azimuth = np.broadcast_arrays(polar, azimuth)
    except ValueError:
        raise ValueError(
            f"theta and phi have the shapes {polar.shape} and {azimuth.shape}; expected as many of"
            " each, or theta[:, None] for all pairs"
        ) from None
    with python_errors():
        running = bridge().farField(
            java_medium(medium),
            _arrays.points("sources", sources, source_layers),
            _arrays.moments(q, m),
            _arrays.doubles(polar),
            _arrays.doubles(azimuth),
            settings(java, tolerance=tolerance, threads=threads),
        )
        found = finish(running, progress)
        amplitudes = _arrays.complexes(found.amplitudes(), *polar.shape, 2)
    warn(found.warnings())
    return FarField(amplitudes[..., 0], amplitudes[..., 1], float(found.estimatedError()))


def java_wave(find: ClassFinder, wave: PlaneWave) -> Java:
    """Java's PlaneWave, in this process's JVM or in Spark's."""
    if not isinstance(wave, PlaneWave):
        raise ValueError(f"the wave is of type {type(wave).__name__}; expected a PlaneWave")
    angles = [
        float(_arrays.broadcast(name, _arrays.reals(name, value), ()))
        for name, value in (("theta", wave.theta), ("phi", wave.phi))
    ]
    amplitudes = [
        complex(_arrays.broadcast(name, _arrays.numbers(name, value), ()))
        for name, value in (("te", wave.te), ("tm", wave.tm))
    ]
    parts = [find("model.Complex")(value.real, value.imag) for value in amplitudes]
    return find("model.PlaneWave")(*angles, *parts)


def _particles(
    points: Java, volume: ArrayLike | None, epsilon: ArrayLike | None, alpha: ArrayLike | None
) -> Java:
    def each(name: str, values: ArrayLike) -> Java:
        numbers = _arrays.numbers(name, values).astype(np.complex128)
        return _arrays.doubles(_arrays.broadcast(name, numbers, (points.size(),)))

    if alpha is not None and volume is None and epsilon is None:
        return java("model.Particles").ofPolarizabilities(points, each("alpha", alpha))
    if alpha is None and volume is not None and epsilon is not None:
        volumes = _arrays.broadcast("volume", _arrays.reals("volume", volume), (points.size(),))
        return java("model.Particles").ofSpheres(
            points, _arrays.doubles(volumes), each("epsilon", epsilon)
        )
    raise ValueError("expected either volume and epsilon, or alpha")
