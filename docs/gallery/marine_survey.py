"""A marine controlled-source survey over a resistive reservoir, beside empymod."""

import empymod
import matplotlib.pyplot as plt
import numpy as np

import layered_fmm as lf

FREQUENCY = 0.25
depths = np.array([0, 1000, 2000, 2100])
offsets = np.linspace(500, 10_000, 39)
receivers = np.column_stack([offsets, 0 * offsets, np.full_like(offsets, -1000)])

figure, (amplitude, phase) = plt.subplots(1, 2, figsize=(9, 3.6), layout="constrained")
for label, reservoir in [("reservoir of 100 Ω·m", 100), ("no reservoir", 1)]:
    resistivities = [2e14, 0.3, 1, reservoir, 1]
    medium = lf.Medium(
        frequency=FREQUENCY,
        interfaces=-depths,  # z points up
        layers=[{"resistivity": value} for value in resistivities],
        convention="engineering",  # exp(+jωt), as in empymod
    )
    ex = lf.solve(medium, [0, 0, -950], q=[1, 0, 0], targets=receivers).e[:, 0]
    known = empymod.dipole(
        [0, 0, 950], [offsets, 0 * offsets, 1000], depths, resistivities, FREQUENCY, verb=0
    )

    difference = np.max(np.abs(ex / known - 1))
    print(f"{label}: within {difference:.0e} of empymod")
    assert difference < 1e-5

    amplitude.semilogy(offsets / 1e3, np.abs(known), color="0.6")
    amplitude.semilogy(offsets / 1e3, np.abs(ex), ".", label=label)
    phase.plot(offsets / 1e3, np.degrees(np.unwrap(np.angle(known))), color="0.6")
    phase.plot(offsets / 1e3, np.degrees(np.unwrap(np.angle(ex))), ".")

amplitude.set(xlabel="offset (km)", ylabel="|Ex| (V/m for 1 A·m)")
phase.set(xlabel="offset (km)", ylabel="phase of Ex (degrees)")
amplitude.legend()
figure.suptitle("Inline field on the sea floor at 0.25 Hz: layered-fmm (dots), empymod (lines)")
figure.savefig("marine_survey.png")
