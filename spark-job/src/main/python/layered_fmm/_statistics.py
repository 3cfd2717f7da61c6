"""What a solve says about itself."""

from dataclasses import dataclass

from layered_fmm._jvm import Java


@dataclass(frozen=True)
class Statistics:
    """The counts, times and warnings of one solve, as in the command line's report."""

    estimated_error: float
    """The solve's own estimate of the relative error that nine targets in ten stay within."""
    kernel: str
    """"vector", or "scalar" in a JVM without the vector module."""
    highest_order: int
    """The highest order of any expansion; 0 if none was needed."""
    partitions: int
    sources_by_layer: tuple[int, ...]
    targets_by_layer: tuple[int, ...]
    singular_points: int
    """The number of targets at which an infinite reaction term was left out."""
    seconds: float
    component_seconds: dict[str, float]
    warnings: tuple[str, ...]


@dataclass(frozen=True, eq=False)
class ScatteringSummary:
    """The powers of a scattering solve, and how it converged."""

    iterations: int
    residual: float
    """The equations' relative residual, computed afresh from the final moments."""
    residual_history: tuple[float, ...]
    extinguished_power: float
    """½ Re Σ q*·E_background, in watts."""
    absorbed_power: float
    """What the particles absorb, in watts."""
    extinction_cross_section: float | None
    """In m², for a plane wave."""
    absorption_cross_section: float | None
    purcell_factor: float | None
    """For a single source: the power it emits, over that in its unbounded material."""
    seconds: float
    warnings: tuple[str, ...]


def read_statistics(source: Java) -> Statistics:
    """Copies Java's Statistics, from this process's JVM or from Spark's."""
    seconds = source.stageSeconds()
    return Statistics(
        estimated_error=float(source.estimatedError()),
        kernel=str(source.kernel()),
        highest_order=int(source.highestOrder()),
        partitions=int(source.partitions()),
        sources_by_layer=tuple(int(count) for count in source.sourcesByLayer()),
        targets_by_layer=tuple(int(count) for count in source.targetsByLayer()),
        singular_points=int(source.singularPoints()),
        seconds=float(source.solveSeconds()),
        component_seconds={str(name): float(seconds[name]) for name in seconds},
        warnings=tuple(str(warning) for warning in source.warnings()),
    )


def read_summary(source: Java) -> ScatteringSummary:
    """Copies Java's ScatteringSummary."""
    return ScatteringSummary(
        iterations=int(source.iterations()),
        residual=float(source.residual()),
        residual_history=tuple(float(residual) for residual in source.residualHistory()),
        extinguished_power=float(source.extinguishedPower()),
        absorbed_power=float(source.absorbedPower()),
        extinction_cross_section=_optional(source.extinctionCrossSection()),
        absorption_cross_section=_optional(source.absorptionCrossSection()),
        purcell_factor=_optional(source.purcellFactor()),
        seconds=float(source.solveSeconds()),
        warnings=tuple(str(warning) for warning in source.warnings()),
    )


def _optional(value: Java) -> float | None:
    return float(value.getAsDouble()) if value.isPresent() else None
