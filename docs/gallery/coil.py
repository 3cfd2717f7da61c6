"""A coil's magnetic field over a ground plane, beside the closed form for it and its image."""

import matplotlib.pyplot as plt
import numpy as np
from scipy.special import ellipe, ellipk

import layered_fmm as lf

RADIUS, HEIGHT, PIECES = 0.05, 0.031, 2000
medium = lf.Medium(frequency="10 kHz", interfaces=[0], layers=[{}, {"pec": True}])

# Each piece of wire is a dipole, whose moment is the current of 1 A times its length.
angle = np.linspace(0, 2 * np.pi, PIECES, endpoint=False)
wire = np.column_stack([RADIUS * np.cos(angle), RADIUS * np.sin(angle), np.full(PIECES, HEIGHT)])
q = 2 * np.pi * RADIUS / PIECES * np.column_stack([-np.sin(angle), np.cos(angle), 0 * angle])

x, z = np.meshgrid(np.linspace(-0.119, 0.119, 120), np.linspace(0, 0.12, 61))
plane = np.column_stack([x.ravel(), np.zeros(x.size), z.ravel()])
h = lf.solve(medium, wire, q=q, targets=plane, fields="H").h.reshape(*x.shape, 3)


def static_loop(height: float) -> np.ndarray:
    """H of a circular loop that carries 1 A, by complete elliptic integrals."""
    rho, dz = np.abs(x), z - height
    near, far = (RADIUS - rho) ** 2 + dz**2, (RADIUS + rho) ** 2 + dz**2
    first, second = ellipk(1 - near / far), ellipe(1 - near / far)
    hx = dz / x * ((RADIUS**2 + rho**2 + dz**2) / near * second - first)
    hz = (RADIUS**2 - rho**2 - dz**2) / near * second + first
    return np.stack([hx, 0 * hx, hz], axis=-1) / (2 * np.pi * np.sqrt(far))[..., None]


known = static_loop(HEIGHT) - static_loop(-HEIGHT)
size = np.linalg.norm(h, axis=-1)
difference = np.max(np.linalg.norm(h - known, axis=-1) / size)
print(f"within {difference:.0e} of the closed form")
assert difference < 3e-5

figure, (section, line) = plt.subplots(
    1, 2, figsize=(9.6, 3.2), width_ratios=[3, 2], layout="constrained"
)
colours = section.pcolormesh(100 * x, 100 * z, size, norm="log")
section.streamplot(100 * x, 100 * z, h[..., 0].real, h[..., 2].real, color="w", linewidth=0.5)
section.set(xlabel="x (cm)", ylabel="z (cm)", aspect="equal", title="A coil over a ground plane")
figure.colorbar(colours, label="|H| (A/m)")
line.plot(100 * x[20], known[20, :, ::2], color="0.6")
line.plot(100 * x[20, ::2], h[20, ::2, ::2].real, ".", label=["Hx", "Hz"])
line.set(xlabel="x (cm)", ylabel="A/m", title="At z = 4 cm; lines: closed form")
line.legend()
figure.savefig("coil.png")
