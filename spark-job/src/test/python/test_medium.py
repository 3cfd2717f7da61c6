import pickle
import re
from pathlib import Path

import numpy as np
import pandas as pd
import pytest

import layered_fmm as lf

ROOT = Path(__file__).parents[4]


def test_keys_units_and_the_file_give_one_medium():
    layers = [
        {"name": "air"},
        {"name": "FR4", "epsilon": 4.4 + 0.088j},
        {"name": "ground", "pec": True},
    ]
    plain = lf.Medium(frequency=2.4e9, interfaces=[0, -1.6e-3], layers=layers)
    assert plain == lf.Medium(frequency="2.4 GHz", interfaces=(0, "-1.6mm"), layers=layers)
    assert plain == lf.Medium.from_file(ROOT / "conf/circuit-board.conf")
    assert plain != lf.Medium(frequency=2.5e9, interfaces=[0, -1.6e-3], layers=layers)
    assert plain.frequency == pytest.approx(2.4e9)
    assert plain.wavelength == pytest.approx(299792458 / 2.4e9)
    assert plain.interfaces.tolist() == [0, -1.6e-3]
    assert "Layer 1 (FR4), z from 0 down to -1.6 mm: epsilon 4.4+0.088i" in str(plain)


def test_numpy_and_pandas_values_are_taken():
    medium = lf.Medium(
        wavelength=np.float32(0.5),
        omega=None,
        interfaces=pd.Series([1, 0]),
        layers=[{"index": np.complex128(2 + 1j)}, {"mu": np.int64(3)}, {"pec": np.True_}],
    )
    assert medium == lf.Medium(
        wavelength=0.5,
        interfaces=np.array([1.0, 0.0]),
        layers=[{"epsilon": [3, 4]}, {"mu": 3 + 0j}, {"pec": True}],
    )


def test_materials_are_given_back_in_the_mediums_convention():
    medium = lf.Medium(
        units="normalized",
        convention="engineering",
        omega=2,
        interfaces=[0],
        layers=[{"epsilon": 3, "resistivity": 0.125}, {"pec": True}],
    )
    np.testing.assert_allclose(medium.permittivity, [3 - 4j, np.nan])
    np.testing.assert_allclose(medium.permeability, [1, np.nan])
    np.testing.assert_allclose(medium.wavenumber, [4 - 2j, np.nan])


def test_a_medium_survives_pickle_and_repr(stack):
    assert pickle.loads(pickle.dumps(stack)) == stack
    assert eval(repr(stack), {"Medium": lf.Medium}) == stack
    assert len({stack, lf.Medium(**stack.to_dict())}) == 1


def test_a_file_may_come_from_windows(tmp_path):
    path = tmp_path / "médium.conf"
    path.write_text("wavelength = 1.55 µm\r\nlayers = [{}]\r\n", encoding="utf-16")
    assert lf.Medium.from_file(path) == lf.Medium(wavelength=1.55e-6, layers=[{}])


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"frequncy": 1}, "unknown key 'frequncy' in the medium; did you mean 'frequency'"),
        ({}, "expected exactly one of frequency, omega and wavelength"),
        ({"frequency": np.array([1e9, 2e9])}, "frequency is 'a list of 2'"),
        ({"frequency": float("nan")}, "frequency is 'NaN'"),
        ({"frequency": 1 + 1j}, "frequency is '(1+1j)'"),
        ({"frequency": True}, "frequency is 'true'"),
        ({"omega": 1, "layers": [{"epsilon": 4 - 1j}]}, "layer 0: epsilon has the negative"),
        ({"omega": 1, "layers": [{"epsilon": None}]}, "epsilon of layer 0 is 'null'"),
        ({"omega": 1, "layers": [4.4]}, "layer 0 is '4.4'; expected an object"),
        ({"omega": 1, "interfaces": [0]}, "found 1 layers and 1 interfaces"),
    ],
)
def test_a_bad_medium_is_a_value_error(keys, message):
    with pytest.raises(ValueError, match="^" + re.escape(message)):
        lf.Medium(**{"layers": [{}], **keys})


def test_a_trap_is_a_warning_at_the_callers_line(tmp_path):
    with pytest.warns(lf.FmmWarning, match=r"^layer 0 \(copper\) has no material") as caught:
        lf.Medium(frequency=1e9, layers=[{"name": "copper"}])
    assert caught[0].filename == __file__
    path = tmp_path / "twice.conf"
    path.write_text("omega = 1\nomega = 2\nlayers = [{}]")
    with pytest.warns(lf.FmmWarning, match="twice.conf: line 2: omega is given twice"):
        assert lf.Medium.from_file(path).omega == 2


def test_the_version_is_that_of_the_java_modules():
    assert f"\n  <version>{lf.__version__}</version>" in (ROOT / "pom.xml").read_text("utf-8")
