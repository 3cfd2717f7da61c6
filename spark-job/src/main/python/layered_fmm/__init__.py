"""Fields of dipoles in planar layered media, by the fast multipole method.

The numerics run in a JVM inside this process, which starts on first use. `layered_fmm.spark` does
the same on PySpark's DataFrames.
"""

from layered_fmm._fields import Plan, Result, solve
from layered_fmm._green import green
from layered_fmm._medium import Medium
from layered_fmm._scattering import FarField, InducedMoments, PlaneWave, Scatterers, far_field
from layered_fmm._statistics import ScatteringSummary, Statistics
from layered_fmm._warnings import FmmWarning

__version__ = "0.1.0"

__all__ = [
    "FarField",
    "FmmWarning",
    "InducedMoments",
    "Medium",
    "Plan",
    "PlaneWave",
    "Result",
    "Scatterers",
    "ScatteringSummary",
    "Statistics",
    "far_field",
    "green",
    "solve",
]
