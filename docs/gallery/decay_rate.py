"""An emitter's decay rate against its height over silver, beside the Fresnel integral."""

import matplotlib.pyplot as plt
import numpy as np
from scipy.integrate import quad_vec

import layered_fmm as lf

SILVER = -18.3 + 0.48j
medium = lf.Medium(wavelength="633 nm", interfaces=[0], layers=[{}, {"epsilon": SILVER}])
k, mu = medium.wavenumber[0].real, medium.permeability[0].real

# An emitter of moment q loses the power −½ Re(q*·E) to its own reflected field E, on top of the
# ωμk|q|² / 12π that it radiates in vacuum.
heights = np.geomspace(2e-9, 1e-6, 70)
emitters = np.column_stack([0 * heights, 0 * heights, heights])
reflected = lf.green(medium, emitters, emitters, part="reaction")
rates = 1 - 6 * np.pi / (medium.omega * mu * k) * reflected[:, [0, 2], [0, 2]].real.T


def plane_waves(t: float) -> np.ndarray:
    """The integrands over s, the sine of incidence, on a path that passes below the plasmon."""
    s = t - 0.3j * t * np.exp(-t)
    slope = 1 - 0.3j * (1 - t) * np.exp(-t)
    above, below = np.sqrt(1 - s**2), np.sqrt(SILVER - s**2)
    te = (above - below) / (above + below)
    tm = (SILVER * above - below) / (SILVER * above + below)
    weights = np.array([0.75 * s * (te - above**2 * tm), 1.5 * s**3 * tm]) / above
    return np.outer(weights * slope, np.exp(2j * k * above * heights)).real


known = 1 + quad_vec(plane_waves, 0, 1500, points=[1, 2, 10, 100], epsrel=1e-11)[0]
difference = np.max(np.abs(rates / known - 1))
print(f"within {difference:.0e} of the Fresnel integral")
assert difference < 1e-6

figure, axes = plt.subplots(figsize=(6.4, 3.8), layout="constrained")
axes.loglog(heights * 1e9, known.T, color="0.6")
axes.loglog(heights * 1e9, rates.T, ".", label=["parallel to the silver", "upright"])
axes.set(xlabel="height (nm)", ylabel="decay rate, relative to vacuum")
axes.set_title("Over silver at 633 nm: layered-fmm (dots), Fresnel integral (lines)", size=11)
axes.legend()
figure.savefig("decay_rate.png")
