"""How the JVM is found, started, interrupted and left."""

import os
import shutil

import pytest

from layered_fmm import _installation, _jvm

SMALL_SOLVE = """
    import layered_fmm as lf
    vacuum = lf.Medium(frequency=1e8, layers=[{}])
    print(lf.solve(vacuum, [0, 0, 0], [0, 0, 1], targets=[1, 0, 0]).statistics.kernel)
"""


def fake_jdk(home, version):
    (home / "lib/server").mkdir(parents=True)
    (home / "lib/server/libjvm.so").touch()
    (home / "release").write_text(f'JAVA_VERSION="{version}"\n')
    return home


@pytest.fixture
def no_java(monkeypatch, tmp_path):
    monkeypatch.delenv("JAVA_HOME", raising=False)
    monkeypatch.setenv("PATH", str(tmp_path))
    monkeypatch.setattr("sys.prefix", str(tmp_path))
    monkeypatch.setattr(_installation, "_USUAL_HOMES", ())


@pytest.mark.usefixtures("no_java")
def test_an_old_java_home_is_named_or_passed_over(monkeypatch, tmp_path):
    monkeypatch.setenv("JAVA_HOME", str(fake_jdk(tmp_path / "old", "1.8.0_392")))
    with pytest.raises(RuntimeError, match=r"found no JDK 17 or newer; .*old is Java 8"):
        _installation.jvm_library()
    of_conda = fake_jdk(tmp_path / "lib/jvm", "21.0.2")
    assert _installation.jvm_library().is_relative_to(of_conda)


@pytest.mark.usefixtures("no_java")
def test_a_wrapper_on_the_path_is_asked_for_its_home(tmp_path):
    home = fake_jdk(tmp_path / "a jdk", "17")
    (tmp_path / "java").write_text(f"#!/bin/sh\necho '    java.home = {home}' >&2\n")
    (tmp_path / "java").chmod(0o755)
    assert shutil.which("java")
    assert _installation.jvm_library().is_relative_to(home)


def test_the_flags_are_the_launchers():
    flags = _jvm.java("spark.internal.launch.JvmFlags").class_.getDeclaredField("COMPUTING")
    flags.setAccessible(True)
    assert tuple(str(flag) for flag in flags.get(None)) == _jvm.COMPUTE_FLAGS


def test_no_java_thread_can_enter_python_as_it_exits(python):
    script = """
    import atexit, time, jpype

    def queues():
        time.sleep(0.5)
        threads = jpype.JClass("java.lang.Thread").getAllStackTraces().keySet()
        print(sum("Reference Queue" in str(thread.getName()) for thread in threads))

    atexit.register(queues)  # runs after those that are registered later
    import layered_fmm as lf
    lf.Medium(frequency=1e9, interfaces=[], layers=[{}])
    queues()
    """
    ended = python(script)
    assert (ended.returncode, ended.stdout.split()) == (0, ["1", "0"]), ended.stderr


def test_own_flags_are_passed_and_a_full_heap_is_a_memory_error(python):
    script = """
    import numpy as np
    try:
        lf.solve(vacuum, np.ones((10**7, 3)), np.ones((10**7, 3)))
    except MemoryError as error:
        print(error)
    """
    ended = python(SMALL_SOLVE + script, os.environ | {"FMM_JAVA_OPTS": "-Xmx64m -XX:+UseG1GC"})
    assert ended.stdout.startswith("vector\n"), ended.stderr
    assert "with a heap of 64 MiB" in ended.stdout, ended.stderr


def test_a_jvm_that_already_runs_is_used(python):
    start = """
    import jpype
    from layered_fmm import _installation
    jpype.startJVM(jvmpath=_installation.jvm_library())
    """
    ended = python(start + SMALL_SOLVE)
    assert ended.stdout == "scalar\n", ended.stderr
    assert "the JVM was started without --add-modules" in ended.stderr


def test_a_fork_is_refused_instead_of_hanging(python):
    script = """
    import os
    if os.fork() == 0:
        try:
            lf.solve(vacuum, [0, 0, 0], [0, 0, 1])
        except RuntimeError as error:
            print(error, flush=True)
        os._exit(0)
    os.wait()
    """
    assert 'get_context("spawn")' in python(SMALL_SOLVE + script).stdout


def test_ctrl_c_stops_the_work_and_leaves_the_session_usable(python):
    ended = python("""
    import os, signal, threading, time
    import numpy as np
    import layered_fmm as lf

    signal.signal(signal.SIGINT, signal.default_int_handler)  # a background job ignores it
    vacuum = lf.Medium(frequency=1e8, layers=[{}])
    points = np.random.default_rng(1).random((500_000, 3))  # hours, pair by pair
    plan = lf.Plan(vacuum, points, method="direct")
    threading.Timer(1.5, os.kill, [os.getpid(), signal.SIGINT]).start()
    try:
        plan.apply(points)
    except KeyboardInterrupt:
        print("interrupted")
    for _ in range(40):
        before = time.process_time()
        time.sleep(0.5)
        if time.process_time() - before < 0.01:
            print("idle")
            break
    print(lf.solve(vacuum, points[:2], points[:2]).e.shape)
    """)
    assert (ended.returncode, ended.stdout) == (0, "interrupted\nidle\n(2, 3)\n"), ended.stderr
