import os

import numpy as np
import pytest
from dipoles import error, random_moments
from pyspark.sql import SparkSession
from pyspark.sql import functions as sql

import layered_fmm as lf
import layered_fmm.spark

LOOPBACK = {"SPARK_LOCAL_IP": "127.0.0.1", "SPARK_LOCAL_HOSTNAME": "localhost"}
MOMENT_COLUMNS = [f"q{axis}_{part}" for axis in "xyz" for part in ("re", "im")]


@pytest.fixture(scope="module")
def spark():
    os.environ.update(LOOPBACK)
    builder = SparkSession.builder.master("local[2]").config("spark.ui.enabled", "false")
    session = builder.config(map=lf.spark.configuration()).getOrCreate()
    yield session
    session.stop()


def table(spark, positions, q):
    rows = [(i, *row) for i, row in enumerate(np.hstack([positions, q.view(float)]).tolist())]
    values = ", ".join(f"({', '.join(f'{number}D' for number in row)})" for row in rows)
    names = ", ".join(["id", "x", "y", "z", *MOMENT_COLUMNS])
    return spark.sql(f"SELECT * FROM VALUES {values} AS t({names})")


def field(frame, letter="e"):
    columns = [letter + name[1:] for name in MOMENT_COLUMNS]
    return np.array(sorted(frame.select("id", *columns).collect()))[:, 1:].copy().view(complex)


def cached(spark):
    return spark.sparkContext._jsc.getPersistentRDDs().size()


def test_a_solve_meets_the_greens_function(spark, stack, rng):
    sources, q = rng.random((12, 3)) - 0.5, random_moments(rng, 12)
    before = cached(spark)
    fields = lf.spark.solve(stack, table(spark, sources, q), fields="E,H", partitions=3)
    exact = np.einsum("tsij,sj->ti", lf.green(stack, sources[:, None], sources)[..., :3], q)
    assert error(field(fields), exact[:, :3]) < 1e-6
    assert error(field(fields, "h"), exact[:, 3:]) < 1e-6
    statistics = lf.spark.statistics(fields)
    assert statistics.kernel == "vector"
    assert statistics.estimated_error < 1e-6
    assert statistics.sources_by_layer == (sum(sources[:, 2] >= 0), sum(sources[:, 2] < 0))
    assert cached(spark) > before
    lf.spark.release(fields)
    assert cached(spark) <= before


def test_a_plan_takes_new_moments(spark, rng):
    vacuum = lf.Medium(frequency="100 MHz", layers=[{}])
    sources, q = rng.random((5, 3)), random_moments(rng, 5)
    dipoles = table(spark, sources, q)
    probes = spark.range(3).select(
        "id", sql.col("id").alias("x"), *(sql.lit(2).alias(a) for a in "yz")
    )
    with lf.spark.Plan(vacuum, dipoles.select("id", "x", "y", "z"), probes) as plan:
        found = field(plan.apply(table(spark, sources, 2j * q)))
        with pytest.raises(ValueError, match="plan"):
            plan.apply(dipoles.limit(4))
    exact = lf.solve(vacuum, sources, 2j * q, targets=[[x, 2, 2] for x in range(3)]).e
    assert error(found, exact) < 1e-6


def test_scattering_meets_that_on_arrays(spark):
    vacuum, wave = lf.Medium(units="normalized", omega=2, layers=[{}]), lf.PlaneWave(150, tm=1j)
    places = [[x, 0, 1] for x in range(2)]
    points = spark.range(2).selectExpr("id", "id AS x", "0 AS y", "1 AS z")
    particles = points.selectExpr("*", "0.02D AS alpha_re", "0.01D AS alpha_im")
    exact = lf.Scatterers(vacuum, places, alpha=0.02 + 0.01j).solve(wave)

    moments = lf.spark.scatter(vacuum, particles, wave, tolerance=1e-3)
    assert error(field(moments, "q"), exact.q) < 1e-3
    assert lf.spark.summary(moments).absorbed_power == pytest.approx(exact.absorbed_power, rel=1e-2)
    far = lf.spark.far_field(vacuum, moments, spark.sql("SELECT 30 AS theta, 0 AS phi")).first()
    expected = lf.far_field(vacuum, places, exact.q, theta=30).f_theta
    assert error(complex(far.ftheta_re, far.ftheta_im), expected) < 1e-2
    with pytest.raises(ValueError, match="summary"):
        lf.spark.statistics(moments)
    lf.spark.release(moments)

    incident = lf.spark.plane_wave(vacuum, wave, points, fields="H")
    assert error(field(incident, "h"), wave.h(vacuum, places)) < 1e-14
    with pytest.raises(ArithmeticError, match="residual"):
        lf.spark.scatter(vacuum, particles, wave, tolerance=1e-9, max_iterations=1)


def test_refusals_and_warnings_are_pythons(spark, stack):
    dipole = spark.sql("SELECT 0 AS x, 0 AS y, 0 AS z, 1 AS qx")
    with pytest.raises(ValueError, match=r"\bz\b"):
        lf.spark.solve(stack, dipole.drop("z"))
    with pytest.raises(ValueError, match="NaN"):
        lf.spark.solve(stack, dipole.withColumn("y", sql.lit(float("nan"))))
    with pytest.raises(ValueError, match=r"^tolerance is 1\.0"):
        lf.spark.solve(stack, dipole, tolerance=1)
    with pytest.raises(ValueError, match="expected a PySpark DataFrame"):
        lf.spark.solve(stack, np.zeros((1, 3)))
    with pytest.warns(lf.FmmWarning):
        fields = lf.spark.solve(stack, dipole)
    assert lf.spark.statistics(fields).singular_points == 1
    with pytest.raises(ValueError, match="the very DataFrame"):
        lf.spark.statistics(fields.select("id"))


def test_a_session_without_the_jar_is_told_what_it_lacks(python):
    script = """
    from pyspark.sql import SparkSession
    import layered_fmm as lf, layered_fmm.spark
    spark = SparkSession.builder.master("local").config("spark.ui.enabled", "false").getOrCreate()
    lf.spark.solve(lf.Medium(omega=1, layers=[{}]), spark.range(1))
    """
    assert "this Spark session lacks the FMM's jar" in python(script, os.environ | LOOPBACK).stderr
