import re
from concurrent.futures import ThreadPoolExecutor

import numpy as np
import pandas as pd
import pytest
from dipoles import error, free_fields, random_moments
from scipy.sparse.linalg import lsqr

import layered_fmm as lf

MIRROR = lf.Medium(units="normalized", omega=2, interfaces=[0], layers=[{}, {"pec": True}])


def test_the_fmm_meets_the_closed_form(rng):
    medium = lf.Medium(units="normalized", omega=2, layers=[{"epsilon": 2 + 0.1j, "mu": 1.5}])
    sources, targets = rng.random((6000, 3)), rng.random((6000, 3)) + np.array([1, 0, 0])
    q, m = random_moments(rng, 6000), random_moments(rng, 6000)
    result = lf.solve(medium, sources, q=q, m=m, targets=targets, fields="E,H", tolerance=1e-4)
    e, h = free_fields(2, 2 + 0.1j, 1.5, sources, q, m, targets[:50])
    assert error(result.e[:50], e) < 1e-4
    assert error(result.h[:50], h) < 1e-4
    assert 0 < result.estimated_error < 1e-4
    assert result.statistics.highest_order > 0
    assert result.statistics.kernel == "vector"
    assert result.statistics.sources_by_layer == (6000,)


def test_the_reaction_of_a_conductor_is_the_field_of_the_images(rng):
    sources, q = rng.random((20, 3)) + 0.1, random_moments(rng, 20)
    result = lf.solve(MIRROR, sources, q, part="reaction", method="direct")
    e, _ = free_fields(2, 1, 1, sources * [1, 1, -1], q * [-1, -1, 1], 0 * q, sources)
    assert error(result.e, e) < 1e-6
    assert result.h is None


def test_the_engineering_convention_conjugates(rng):
    medium = lf.Medium(
        units="normalized", convention="engineering", omega=2, layers=[{"epsilon": 2 - 1j}]
    )
    sources, targets, m = rng.random((5, 3)), rng.random((4, 3)), random_moments(rng, 5)
    result = lf.solve(medium, sources, m=m, targets=targets, fields="H")
    _, h = free_fields(2, 2 + 1j, 1, sources, 0 * m, m.conj(), targets)
    assert error(result.h, h.conj()) < 1e-6
    assert result.e is None


def test_layers_choose_the_side_of_an_interface(stack):
    both_sides = [[0.3, 0, 0]] * 2
    result = lf.solve(stack, [0, 0, 0.5], [0, 0, 1], targets=both_sides, target_layers=[-1, 1])
    assert result.layer.tolist() == [0, 1]
    assert 1.2 * result.e[0, 2] == pytest.approx((2 + 0.1j) * result.e[1, 2], rel=1e-5)


@pytest.mark.parametrize(
    "recast",
    [
        np.asfortranarray,
        np.ndarray.tolist,
        pd.DataFrame,
        lambda a: np.repeat(a, 2, axis=0)[::2],
        lambda a: a[::-1].copy()[::-1],
        lambda a: a.astype(a.dtype.newbyteorder()),
        lambda a: a.astype(np.complex64),
        lambda a: a.astype(object),
        lambda a: np.broadcast_to(a, a.shape),
    ],
)
def test_the_layout_and_type_of_an_array_do_not_matter(recast):
    sources = np.array([[0, 1, 2], [3, 1, 4], [5, 9, 2], [6, 5, 3]])
    q = sources[::-1] + 2j * sources
    expected = lf.solve(MIRROR, sources.astype(float), q, part="free").e
    found = lf.solve(MIRROR, recast(sources), recast(q), part="free").e
    np.testing.assert_array_equal(found, expected)


def test_no_targets_and_no_sources():
    assert lf.solve(MIRROR, [0, 0, 1], [1, 0, 0], targets=np.empty((0, 3))).e.shape == (0, 3)
    assert lf.solve(MIRROR, [], [], targets=[0, 0, 1]).e.tolist() == [[0, 0, 0]]


@pytest.mark.parametrize(
    ("change", "message"),
    [
        ({"medium": {"omega": 1}}, "medium is of type dict"),
        ({"sources": np.ones((3, 5))}, "expected (n, 3); pass sources.T"),
        ({"sources": [[0, 0, 1], [0, 1]]}, "sources has rows of different lengths"),
        ({"sources": [[0, 0, 1j], [0, 1, 1]]}, "sources holds complex numbers"),
        ({"sources": [["0", "0", "1"]] * 2}, "expected numbers"),
        ({"sources": np.ma.masked_equal([[0, 0, 1], [0, 1, 1]], 0)}, "masked entries"),
        ({"targets": [[0, np.nan, 1]]}, "targets: point 0: y is NaN"),
        ({"targets": [[0, 0, -1]]}, "inside the perfect conductor"),
        ({"q": None}, "found no moments"),
        ({"q": [1, 0, 0]}, "found moments for 1 sources; expected 2"),
        ({"q": [[1, 0, 0], [0, None, 0]]}, "expected numbers"),
        ({"m": [[1, 0, 0], [0, np.inf, 0]]}, "source 1: my_re is Infinity"),
        ({"source_layers": [0, 0.5]}, "not all whole numbers"),
        ({"source_layers": [0, 0, 0]}, "expected (2,), or a single number"),
        ({"source_layers": 1}, "layer 1 is a perfect conductor"),
        ({"target_layers": 0}, "target_layers without targets"),
        ({"fields": "B"}, "expected 'E', 'H' or 'E,H'"),
        ({"tolerance": 1e-15}, "expected a number from 1e-10 to 1e-2"),
        ({"tolerance": "tight"}, "tolerance is 'tight'"),
        ({"part": "scattered"}, "part is 'scattered'"),
        ({"order": 2.5}, "order is 2.5"),
        ({"threads": 0}, "threads is 0"),
    ],
)
def test_bad_input_is_a_value_error(change, message):
    good = {"medium": MIRROR, "sources": [[0, 0, 1], [0, 1, 1]], "q": np.ones((2, 3))}
    with pytest.raises(ValueError, match=re.escape(message)):
        lf.solve(**good | change)


def test_a_solves_warning_is_a_python_warning(stack):
    with pytest.warns(lf.FmmWarning) as caught:
        result = lf.solve(stack, [0, 0, 0], [1, 0, 0])
    assert result.statistics.singular_points == 1
    assert tuple(str(warning.message) for warning in caught) == result.statistics.warnings
    assert caught[0].filename == __file__


def test_a_plan_keeps_its_own_points_and_serves_threads(stack, rng):
    sources = rng.random((30, 3)) - 0.5
    moments = [random_moments(rng, 30) for _ in range(3)]
    expected = [lf.solve(stack, sources, q, tolerance=1e-3).e for q in moments]
    plan = lf.Plan(stack, sources, tolerance=1e-3)
    sources[:] = 0
    with ThreadPoolExecutor(3) as pool:
        found = [result.e for result in pool.map(plan.apply, moments)]
    np.testing.assert_array_equal(found, expected)


def test_a_plan_serves_again_after_an_interruption(stack, rng):
    def interrupt(stage, fraction):
        if armed and stage != "done":
            raise KeyboardInterrupt

    sources, q = rng.random((1500, 3)) - 0.5, random_moments(rng, 1500)
    plan, armed = lf.Plan(stack, sources, tolerance=1e-3, progress=interrupt), True
    with pytest.raises(KeyboardInterrupt):
        plan.apply(q)
    armed = False
    np.testing.assert_array_equal(plan.apply(q).e, lf.solve(stack, sources, q, tolerance=1e-3).e)


def test_green_meets_the_closed_form_and_broadcasts(rng):
    sources, targets = rng.random((2, 3)), rng.random((5, 3))
    q, m = random_moments(rng, 2), random_moments(rng, 2)
    matrices = lf.green(MIRROR, targets[:, None], sources, part="free")
    assert matrices.shape == (5, 2, 6, 6)
    found = np.einsum("tsij,sj->ti", matrices, np.hstack([q, m]))
    assert error(found, np.hstack(free_fields(2, 1, 1, sources, q, m, targets))) < 1e-12
    with pytest.raises(ValueError, match=re.escape("targets[:, None] for all pairs")):
        lf.green(MIRROR, targets, sources)
    with pytest.raises(ValueError, match="inside the perfect conductor"):
        lf.green(MIRROR, targets - 1, sources[0])


def test_green_takes_the_side_of_an_interface(stack):
    above, below = lf.green(stack, [[0.3, 0, 0]] * 2, [0, 0, 0.5], target_layers=[0, 1])
    np.testing.assert_allclose(1.2 * above[2], (2 + 0.1j) * below[2], atol=1e-9)


@pytest.mark.parametrize(
    ("fields", "rows", "moments", "columns", "apart"),
    [
        ("E", [0], "q", [0], False),
        ("H", [1], "q", [0], False),
        ("E", [0], "q,m", [0, 1], True),
        ("E,H", [0, 1], "m", [1], True),
        ("E,H", [0, 1], "q,m", [0, 1], False),
    ],
)
def test_the_operator_and_its_adjoint_are_the_dense_matrix(
    stack, rng, fields, rows, moments, columns, apart
):
    sources = rng.random((5, 3)) - 0.5
    targets = rng.random((4, 3)) - 0.5 if apart else sources
    blocks = lf.green(stack, targets[:, None], sources).reshape(len(targets), 5, 2, 3, 2, 3)
    blocks = blocks.transpose(2, 0, 3, 4, 1, 5)[rows][:, :, :, columns]
    dense = blocks.reshape(3 * len(rows) * len(targets), -1)
    operator = lf.Plan(stack, sources, targets if apart else None, fields).linear_operator(moments)
    assert operator.shape == dense.shape
    x = random_moments(rng, dense.shape[1])[:, :2]
    y = random_moments(rng, dense.shape[0])[:, 0]
    assert error(operator.H @ (dense @ x), dense.conj().T @ dense @ x) < 1e-6
    assert error(operator @ x, dense @ x) < 1e-6
    assert error(operator.H @ y, dense.conj().T @ y) < 1e-6


@pytest.mark.parametrize("memory", [None, 0, 1e6, np.inf])
def test_several_sets_of_moments_give_the_fields_of_each(stack, rng, memory):
    sources = rng.random((40, 3)) - 0.5
    q, m = (np.array([random_moments(rng, 40) for _ in range(3)]) for _ in range(2))
    results = lf.Plan(stack, sources, fields="E,H", memory=memory).apply_all(q, m)
    assert len(results) == 3
    last = lf.solve(stack, sources, q[2], m[2], fields="E,H")
    assert error(results[2].e, last.e) < 1e-9
    assert error(results[2].h, last.h) < 1e-9


def test_sets_of_moments_and_the_memory_are_checked(stack):
    plan = lf.Plan(stack, [[0, 0, 1]])
    with pytest.raises(ValueError, match=re.escape("q has the shape (1, 3); expected (k, n, 3)")):
        plan.apply_all([[1, 0, 0]])
    with pytest.raises(ValueError, match="2 sets of q and 1 of m"):
        plan.apply_all(np.ones((2, 1, 3)), np.ones((1, 1, 3)))
    with pytest.raises(ValueError, match="found moments for 2 sources; expected 1"):
        plan.apply_all(np.ones((1, 2, 3)))
    for memory in (-1, np.nan, "1 GB"):
        with pytest.raises(ValueError, match="expected a number of bytes"):
            lf.Plan(stack, [[0, 0, 1]], memory=memory)


def test_least_squares_recovers_sources_from_their_field(stack, rng):
    sources = np.array([[-0.5, 0, -0.2], [0.5, 0, -0.2]])
    probes = rng.random((12, 3)) * [2, 2, 0] + [-1, -1, 0.2]
    q = random_moments(rng, 2)
    plan = lf.Plan(stack, sources, probes)
    found = lsqr(plan.linear_operator(), plan.apply(q).e.ravel(), atol=1e-8, btol=1e-8)[0]
    assert error(found, q.ravel()) < 1e-4


def test_progress_goes_to_a_function_or_a_bar(stack, capsys):
    heard = []
    lf.solve(stack, [0, 0, 1], [1, 0, 0], progress=lambda *update: heard.append(update))
    assert heard[-1] == ("done", 1.0)
    lf.solve(stack, [0, 0, 1], [1, 0, 0])
    assert capsys.readouterr().err == ""
    lf.solve(stack, [0, 0, 1], [1, 0, 0], progress=True)
    assert "[########################] 100% done" in capsys.readouterr().err
