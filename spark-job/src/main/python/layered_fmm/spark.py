"""The same fields on PySpark: DataFrame in, DataFrame out.

    spark = SparkSession.builder.config(map=layered_fmm.spark.configuration()).getOrCreate()
    fields = layered_fmm.spark.solve(medium, spark.read.parquet("sources"))

The columns are those of the command line's tables. The points never pass through Python.
"""

import contextlib
import functools
import json
import weakref
from collections.abc import Iterator
from pathlib import Path

import pyspark
from py4j.java_gateway import JavaClass, is_instance_of
from py4j.protocol import Py4JJavaError
from pyspark.errors import ArithmeticException, IllegalArgumentException
from pyspark.sql import DataFrame, SparkSession

from layered_fmm import _installation, _jvm
from layered_fmm._jvm import Java
from layered_fmm._medium import Medium, java_medium
from layered_fmm._scattering import PlaneWave, java_wave
from layered_fmm._settings import count, field_set, settings
from layered_fmm._statistics import ScatteringSummary, Statistics, read_statistics, read_summary
from layered_fmm._warnings import warn

__all__ = [
    "Plan",
    "configuration",
    "far_field",
    "jar",
    "plane_wave",
    "release",
    "scatter",
    "solve",
    "statistics",
    "summary",
]

# What Java returned with each DataFrame that this module gave out.
_results: weakref.WeakKeyDictionary[DataFrame, Java] = weakref.WeakKeyDictionary()


def jar() -> Path:
    """The jar for the installed version of PySpark."""
    return _installation.job_jar(int(pyspark.__version__.split(".")[0]))


def configuration() -> dict[str, str]:
    """The settings for a new session: the jar, the JVMs' flags and the command line's tuning."""
    recommended = _jvm.bridge().sparkSettings()
    chosen = {str(key): str(recommended[key]) for key in recommended}
    flags = " ".join(_jvm.COMPUTE_FLAGS)
    return chosen | {
        "spark.jars": jar().as_uri(),
        "spark.driver.defaultJavaOptions": flags,
        "spark.executor.defaultJavaOptions": flags,
    }


def solve(
    medium: Medium,
    sources: DataFrame,
    targets: DataFrame | None = None,
    fields: str = "E",
    tolerance: float = 1e-6,
    *,
    part: str = "total",
    method: str = "fmm",
    order: int | None = None,
    partitions: int | None = None,
) -> DataFrame:
    """The fields at the targets, or without them at the sources.

    Args:
        sources: `x y z`, `qx_re qx_im ... qz_im` and/or the same with `m`; optional `id`, `layer`.
        targets: `x y z`; optional `id`, `layer`.
        partitions: by default they follow from the data and the cores.

    The other arguments are those of `layered_fmm.solve`. The work is done at once.

    Returns:
        A row for each target, in no order: `id x y z layer`, `ex_re ex_im ... ez_im` and the same
        with `h`, as asked for. It stays cached until `release`, or until nothing refers to it.
    """
    driver = _Driver("sources", sources)
    with driver.python_errors():
        asked = settings(
            driver.java,
            fields=fields,
            tolerance=tolerance,
            part=part,
            method=method,
            order=order,
            partitions=partitions,
        )
        return driver.fields(
            driver.java("spark.SparkFmm").solve(
                driver.medium(medium), _table("sources", sources), _targets(targets), asked
            )
        )


class Plan:
    """One geometry, kept on the executors until it is closed. The arguments are those of `solve`.

    The sources need no moments here. Use it in a `with` statement. Each executor may keep `memory`
    bytes that make later applications faster; by default a quarter of its heap.
    """

    def __init__(
        self,
        medium: Medium,
        sources: DataFrame,
        targets: DataFrame | None = None,
        fields: str = "E",
        tolerance: float = 1e-6,
        *,
        part: str = "total",
        method: str = "fmm",
        order: int | None = None,
        partitions: int | None = None,
        memory: float | None = None,
    ) -> None:
        self._driver = driver = _Driver("sources", sources)
        with driver.python_errors():
            asked = settings(
                driver.java,
                fields=fields,
                tolerance=tolerance,
                part=part,
                method=method,
                order=order,
                partitions=partitions,
                memory=memory,
            )
            self._plan = driver.java("spark.SparkFmm").plan(
                driver.medium(medium), _table("sources", sources), _targets(targets), asked
            )

    def apply(self, sources: DataFrame) -> DataFrame:
        """The fields of the plan's sources, with the same ids and positions and new moments."""
        with self._driver.python_errors():
            return self._driver.fields(self._plan.apply(_table("sources", sources)))

    def close(self) -> None:
        """Frees the executors' memory. Fields already computed stay valid."""
        self._plan.close()

    def __enter__(self) -> "Plan":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def scatter(
    medium: Medium,
    particles: DataFrame,
    light: PlaneWave | DataFrame,
    tolerance: float = 1e-6,
    *,
    max_iterations: int | None = None,
    partitions: int | None = None,
) -> DataFrame:
    """The moments that a plane wave, or a table of sources, induces in small particles.

    Args:
        particles: `x y z`, and `volume epsilon_re epsilon_im` or `alpha_re alpha_im`; optional
            `id`, `layer`.

    Returns:
        A table of sources, cached like that of `solve`. `summary` gives its powers.
    """
    driver = _Driver("particles", particles)
    with driver.python_errors():
        asked = settings(driver.java, tolerance=tolerance, partitions=partitions)
        problem = driver.java("spark.SparkScattering").of(
            driver.medium(medium), _table("particles", particles), asked
        )
        if max_iterations is not None:
            problem = problem.withMaxIterations(count("max_iterations", max_iterations))
        result = problem.solve(
            java_wave(driver.java, light)
            if isinstance(light, PlaneWave)
            else _table("light", light)
        )
        warn(result.warnings())
        return driver.cached(result)


def plane_wave(medium: Medium, wave: PlaneWave, targets: DataFrame, fields: str = "E") -> DataFrame:
    """A plane wave's fields in the stack, in the columns that `solve` returns."""
    driver = _Driver("targets", targets)
    with driver.python_errors():
        return driver.frame(
            driver.java("spark.SparkScattering").planeWave(
                driver.medium(medium),
                java_wave(driver.java, wave),
                _table("targets", targets),
                driver.java("model.FieldSet").valueOf(field_set(fields)),
            )
        )


def far_field(
    medium: Medium, sources: DataFrame, directions: DataFrame, tolerance: float = 1e-6
) -> DataFrame:
    """The far field `id theta phi ftheta_re ftheta_im fphi_re fphi_im` of dipoles.

    The directions have `theta phi` in degrees and optionally `id`, and must fit the driver.
    """
    driver = _Driver("sources", sources)
    with driver.python_errors():
        result = driver.java("spark.SparkScattering").farField(
            driver.medium(medium),
            _table("sources", sources),
            _table("directions", directions),
            settings(driver.java, tolerance=tolerance),
        )
        warn(result.warnings())
        return driver.frame(result.toDF())


def summary(moments: DataFrame) -> ScatteringSummary:
    """The powers and the convergence of the `scatter` that returned this DataFrame."""
    return read_summary(_result(moments, "SparkMoments").summary())


def statistics(fields: DataFrame) -> Statistics:
    """The estimated error, counts, times and warnings of the solve that returned this DataFrame."""
    return read_statistics(_result(fields, "SparkFields").statistics())


def release(result: DataFrame) -> None:
    """Frees the cache behind the DataFrame of `solve` or `scatter`, once it is no longer needed."""
    _result(result, "SparkFields", "SparkMoments").close()


class _Driver:
    """The JVM of the session that a DataFrame belongs to."""

    def __init__(self, name: str, table: DataFrame) -> None:
        _table(name, table)
        self._session: SparkSession = table.sparkSession
        if not isinstance(self.java("spark.SparkFmm"), JavaClass):
            raise ValueError(
                "this Spark session lacks the FMM's jar; start it, in a new process, with"
                " SparkSession.builder.config(map=layered_fmm.spark.configuration()), or give"
                f" spark-submit --jars {jar()}"
            )

    def java(self, name: str) -> Java:
        return functools.reduce(getattr, f"org.layeredfmm.{name}".split("."), self._session._jvm)

    def medium(self, medium: Medium) -> Java:
        java_medium(medium)
        return self.java("spark.Media").parse(json.dumps(medium.to_dict()))

    def frame(self, dataset: Java) -> DataFrame:
        return DataFrame(dataset, self._session)

    def cached(self, result: Java) -> DataFrame:
        frame = self.frame(result.toDF())
        _results[frame] = result
        return frame

    def fields(self, result: Java) -> DataFrame:
        warn(result.statistics().warnings())
        return self.cached(result)

    @contextlib.contextmanager
    def python_errors(self) -> Iterator[None]:
        try:
            yield
        except IllegalArgumentException as refusal:  # PySpark's name for all of Java's subclasses
            raise ValueError(str(refusal).splitlines()[0]) from None
        except ArithmeticException as failure:
            raise ArithmeticError(str(failure).splitlines()[0]) from None
        except Py4JJavaError as failure:
            # A refusal on an executor arrives inside the failure of its job.
            gateway = self._session.sparkContext._gateway
            cause = failure.java_exception
            while cause is not None:
                if is_instance_of(gateway, cause, self.java("model.InvalidInputException")):
                    raise ValueError(cause.getMessage()) from None
                cause = cause.getCause()
            raise


def _table(name: str, table: DataFrame) -> Java:
    kind = f"{type(table).__module__}.{type(table).__name__}"
    if ".connect." in kind:
        raise ValueError(f"{name} belongs to Spark Connect; expected a classic session")
    if not isinstance(table, DataFrame):
        raise ValueError(f"{name} is a {kind}; expected a PySpark DataFrame")
    return table._jdf


def _targets(table: DataFrame | None) -> Java | None:
    return None if table is None else _table("targets", table)


def _result(frame: DataFrame, *classes: str) -> Java:
    if frame not in _results:
        raise ValueError("expected the very DataFrame that a solve returned, not one made from it")
    if _results[frame].getClass().getSimpleName() not in classes:
        raise ValueError("fields have statistics(), and the moments of scatter have summary()")
    return _results[frame]
