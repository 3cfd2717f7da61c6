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
from pyspark.errors import IllegalArgumentException
from pyspark.sql import DataFrame, SparkSession

from layered_fmm import _installation, _jvm
from layered_fmm._jvm import Java
from layered_fmm._medium import Medium, java_medium
from layered_fmm._settings import settings
from layered_fmm._statistics import Statistics, read_statistics
from layered_fmm._warnings import warn

__all__ = ["Plan", "configuration", "jar", "release", "solve", "statistics"]

# What Java returned with each DataFrame that this module gave out.
_results: weakref.WeakKeyDictionary[DataFrame, Java] = weakref.WeakKeyDictionary()


def jar() -> Path:
    """The jar for the installed version of PySpark."""
    return _installation.job_jar(int(pyspark.__version__.split(".")[0]))


def configuration() -> dict[str, str]:
    """The settings that a session needs before it starts: the jar, Kryo and the JVMs' flags."""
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
    driver = _Driver(sources)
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
        return driver.frame(
            driver.java("spark.SparkFmm").solve(
                driver.medium(medium), _table("sources", sources), _targets(targets), asked
            )
        )


class Plan:
    """One geometry, kept on the executors until it is closed. The arguments are those of `solve`.

    The sources need no moments here. Use it in a `with` statement.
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
    ) -> None:
        self._driver = driver = _Driver(sources)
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
            self._plan = driver.java("spark.SparkFmm").plan(
                driver.medium(medium), _table("sources", sources), _targets(targets), asked
            )

    def apply(self, sources: DataFrame) -> DataFrame:
        """The fields of the plan's sources, with the same ids and positions and new moments."""
        with self._driver.python_errors():
            return self._driver.frame(self._plan.apply(_table("sources", sources)))

    def close(self) -> None:
        """Frees the executors' memory. Fields already computed stay valid."""
        self._plan.close()

    def __enter__(self) -> "Plan":
        return self

    def __exit__(self, *exception: object) -> None:
        self.close()


def statistics(fields: DataFrame) -> Statistics:
    """The estimated error, counts, times and warnings of the solve that returned this DataFrame."""
    return read_statistics(_result(fields).statistics())


def release(fields: DataFrame) -> None:
    """Frees the cache behind a solve's DataFrame. Reading it afterwards computes it again."""
    _result(fields).close()


class _Driver:
    """The JVM of the session that a DataFrame belongs to."""

    def __init__(self, table: DataFrame) -> None:
        _table("sources", table)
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

    def frame(self, result: Java) -> DataFrame:
        fields = DataFrame(result.toDF(), self._session)
        _results[fields] = result
        warn(result.statistics().warnings())
        return fields

    @contextlib.contextmanager
    def python_errors(self) -> Iterator[None]:
        try:
            yield
        except IllegalArgumentException as refusal:  # PySpark's name for all of Java's subclasses
            raise ValueError(str(refusal).splitlines()[0]) from None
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


def _result(fields: DataFrame) -> Java:
    if fields not in _results:
        raise ValueError("expected the very DataFrame that a solve returned, not one made from it")
    return _results[fields]
