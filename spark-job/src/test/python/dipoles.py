"""Random dipoles, and their fields in closed form."""

import numpy as np


def random_moments(rng, count):
    return rng.normal(size=(count, 3)) + 1j * rng.normal(size=(count, 3))


def free_fields(omega, epsilon, mu, sources, q, m, targets):
    """E and H in an unbounded material, under exp(-iωt)."""
    k = omega * np.sqrt(epsilon * mu)
    offset = targets[:, None] - sources
    r = np.linalg.norm(offset, axis=-1, keepdims=True)
    n, x = offset / r, 1j * k * r
    g = np.exp(x) / (4 * np.pi * r)

    def dyadic(v):
        along = n * np.sum(n * v, axis=-1, keepdims=True)
        return np.sum(g * ((1 - 1 / x + 1 / x**2) * v - (1 - 3 / x + 3 / x**2) * along), axis=1)

    def curl(v):
        return np.sum(g * (x - 1) / r * np.cross(n, v), axis=1)

    return 1j * omega * mu * dyadic(q) - curl(m), 1j * omega * epsilon * dyadic(m) + curl(q)


def error(found, exact):
    return np.linalg.norm(found - exact) / np.linalg.norm(exact)
