"""Light scattered by a sphere that is cut into small cells, beside Mie's series."""

import matplotlib.pyplot as plt
import numpy as np
from scipy.special import spherical_jn, spherical_yn

import layered_fmm as lf

INDEX, RADIUS, CELLS_ACROSS = 1.33, 200e-9, 16
medium = lf.Medium(wavelength="633 nm", layers=[{}])
k = medium.wavenumber[0].real

# The cells of a cubic lattice inside the sphere, scaled so that together they have its volume.
axis = np.arange(CELLS_ACROSS) - (CELLS_ACROSS - 1) / 2
cells = np.stack(np.meshgrid(axis, axis, axis), axis=-1).reshape(-1, 3)
cells = cells[np.linalg.norm(cells, axis=1) < CELLS_ACROSS / 2]
volume = 4 / 3 * np.pi * RADIUS**3 / len(cells)
cells *= np.cbrt(volume)

sphere = lf.Scatterers(medium, cells, volume=volume, epsilon=INDEX**2, tolerance=1e-4)
induced = sphere.solve(lf.PlaneWave(theta=0, tm=1))  # travels up, with E along x
theta = np.linspace(0, 180, 46)
far = lf.far_field(medium, cells, induced.q, theta=theta, phi=[[90], [0]])
scattered = np.abs([far.f_phi[0], far.f_theta[1]]) ** 2


def riccati(n: int, x: float, outgoing: bool = False) -> tuple[complex, complex]:
    """x·jₙ(x) or x·hₙ(x), and its derivative."""
    value, slope = (spherical_jn(n, x, d) + outgoing * 1j * spherical_yn(n, x, d) for d in (0, 1))
    return x * value, value + x * slope


cosine, amplitudes = np.cos(np.radians(theta)), np.zeros((2, len(theta)), complex)
for n in range(1, 12):
    inside, d_inside = riccati(n, INDEX * k * RADIUS)
    (psi, d_psi), (xi, d_xi) = riccati(n, k * RADIUS), riccati(n, k * RADIUS, outgoing=True)
    a, b = (
        (m * inside * d_psi - psi * d_inside) / (m * inside * d_xi - xi * d_inside)
        for m in (INDEX, 1 / INDEX)
    )
    legendre = np.polynomial.Legendre.basis(n)
    pi = legendre.deriv()(cosine)
    tau = n * (n + 1) * legendre(cosine) - cosine * pi
    amplitudes += (2 * n + 1) / (n * (n + 1)) * np.array([a * pi + b * tau, a * tau + b * pi])
known = np.abs(amplitudes / k) ** 2

# What differs is the staircase of cells from a sphere, so the measure is the forward peak.
difference = np.max(np.abs(scattered - known)) / known.max()
print(f"{len(cells)} cells, {induced.iterations} iterations: within {difference:.1%} of Mie's peak")
assert difference < 0.03

figure, axes = plt.subplots(figsize=(6.4, 3.8), layout="constrained")
axes.semilogy(theta, 1e12 * known.T, color="0.6")
axes.semilogy(theta, 1e12 * scattered.T, ".", label=["E across the plane", "E in the plane"])
axes.set(xlabel="scattering angle (degrees)", ylabel="cross section (µm² per steradian)")
axes.set_title("A water drop of 400 nm: layered-fmm (dots), Mie's series (lines)", size=11)
axes.legend()
figure.savefig("sphere.png")
