import subprocess
import sys
import textwrap

import numpy as np
import pytest

import layered_fmm as lf


@pytest.fixture(scope="session")
def stack():
    return lf.Medium(
        units="normalized",
        omega=2,
        interfaces=[0],
        layers=[{"epsilon": 1.2}, {"epsilon": 2 + 0.1j, "mu": 1.5}],
    )


@pytest.fixture
def rng():
    return np.random.default_rng(1)


@pytest.fixture
def python():
    """Runs a script in a new process, for what depends on how the JVM starts or ends."""

    def run(script, env=None):
        command = [sys.executable, "-c", textwrap.dedent(script)]
        return subprocess.run(command, capture_output=True, text=True, env=env, timeout=300)

    return run
