import re

import numpy as np
import pytest
from dipoles import error, free_fields, random_moments

import layered_fmm as lf

GLASS = lf.Medium(units="normalized", omega=2, interfaces=[0], layers=[{}, {"index": 1.5}])
VACUUM = lf.Medium(units="normalized", omega=2, layers=[{}])
PLACES = np.array([[0, 0, 0.1], [0.2, 0, 0.15], [0, 0.3, -0.2]])


def test_a_plane_wave_is_reflected_as_fresnel_says():
    wave, points = lf.PlaneWave(theta=180, te=2j), [[0, 0, 0.3], [1, 2, -0.4]]
    down, up, transmitted = np.exp(-0.6j), -0.2 * np.exp(0.6j), 0.8 * np.exp(1.2j)
    e, h = wave.e(GLASS, points), wave.h(GLASS, points)
    assert error(e, 2j * np.outer([down + up, transmitted], [0, 1, 0])) < 1e-14
    assert error(h, 2j * np.outer([down - up, 1.5 * transmitted], [1, 0, 0])) < 1e-14


def test_particles_meet_a_dense_solve(rng):
    alpha = np.array([0.01 + 0.002j, 0.02 + 0.001j, -0.01 + 0.004j])
    gain = -2j * np.repeat(alpha, 3)
    coupling = lf.green(GLASS, PLACES[:, None], PLACES)[..., :3, :3].transpose(0, 2, 1, 3)
    matrix = np.diag(1 / gain) - coupling.reshape(9, 9)
    particles = lf.Scatterers(GLASS, PLACES, alpha=alpha)

    wave = lf.PlaneWave(150, 30, te=1, tm=0.5j)
    lit = particles.solve(wave)
    background = wave.e(GLASS, PLACES).ravel()
    assert error(lit.q.ravel(), np.linalg.solve(matrix, background)) < 1e-5
    assert lit.residual <= 1e-6
    assert lit.extinguished_power == pytest.approx(np.vdot(lit.q, background).real / 2)
    assert lit.extinction_cross_section == pytest.approx(lit.extinguished_power / (1.25 / 2))
    assert lit.purcell_factor is None

    q = random_moments(rng, 1)
    excited = particles.solve(sources=[0.5, 0, 0.4], q=q)
    background = lf.green(GLASS, PLACES, [0.5, 0, 0.4])[:, :3, :3] @ q[0]
    assert error(excited.q.ravel(), np.linalg.solve(matrix, background.ravel())) < 1e-5
    assert excited.purcell_factor > 0
    assert excited.extinction_cross_section is None


def test_a_small_sphere_absorbs_as_rayleigh_says():
    epsilon, volume = 4 + 1j, 1e-7
    sphere = lf.Scatterers(VACUUM, [0, 0, 0], volume=volume, epsilon=epsilon)
    found = sphere.solve(lf.PlaneWave(0, te=1)).absorption_cross_section
    assert found == pytest.approx(2 * 3 * volume * ((epsilon - 1) / (epsilon + 2)).imag, rel=1e-5)


def test_the_far_field_is_the_field_far_away(rng):
    q, m = random_moments(rng, 3), random_moments(rng, 3)
    far = lf.far_field(VACUUM, PLACES, q, m, theta=[[30], [90], [120]], phi=[0, 40])
    assert far.f_theta.shape == far.f_phi.shape == (3, 2)
    theta, phi, r = np.radians(120), np.radians(40), 1e7
    across = np.array([-np.sin(phi), np.cos(phi), 0])
    outward = np.array([np.sin(theta) * np.cos(phi), np.sin(theta) * np.sin(phi), np.cos(theta)])
    f = free_fields(2, 1, 1, PLACES, q, m, r * outward[None])[0][0] * r * np.exp(-2j * r)
    assert far.f_theta[2, 1] == pytest.approx(f @ np.cross(across, outward), rel=1e-5)
    assert far.f_phi[2, 1] == pytest.approx(f @ across, rel=1e-5)


def test_an_iteration_that_falls_short_is_an_error():
    particles = lf.Scatterers(VACUUM, PLACES, alpha=0.1 + 0.02j, max_iterations=1)
    with pytest.raises(ArithmeticError, match="residual"):
        particles.solve(lf.PlaneWave(150, te=1))


@pytest.mark.parametrize(
    ("call", "message"),
    [
        (lambda: lf.PlaneWave(150), "te = 0 and tm = 0"),
        (lambda: lf.PlaneWave([150, 160], te=1), "theta has the shape (2,)"),
        (lambda: lf.Scatterers(GLASS, PLACES, volume=1e-3), "either volume and epsilon, or alpha"),
        (lambda: lf.Scatterers(GLASS, PLACES, alpha=[1, 2]), "alpha has the shape (2,)"),
        (lambda: lf.Scatterers(GLASS, PLACES, volume=-1, epsilon=2), "volume"),
        (lambda: lf.Scatterers(GLASS, PLACES, alpha=1j).solve(), "either a plane wave, or sources"),
        (lambda: lf.Scatterers(GLASS, PLACES, alpha=1j).solve(PLACES), "expected a PlaneWave"),
        (lambda: lf.far_field(GLASS, PLACES, PLACES, theta=[1, 2], phi=[1, 2, 3]), "all pairs"),
    ],
)
def test_bad_input_is_a_value_error(call, message):
    with pytest.raises(ValueError, match=re.escape(message)):
        call()
