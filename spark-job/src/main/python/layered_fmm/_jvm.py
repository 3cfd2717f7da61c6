"""The JVM inside this process: its start, its classes and its exceptions."""

import atexit
import contextlib
import functools
import os
import re
import shlex
import threading
from collections.abc import Callable, Iterator
from typing import Any, TypeAlias

import jpype
import jpype.config

from layered_fmm import _installation
from layered_fmm._warnings import warn

Java: TypeAlias = Any
"""A Java object or class, whose members are known only at run time."""

ClassFinder: TypeAlias = Callable[[str], Java]
"""Finds a class by its name under org.layeredfmm, in this process's JVM or in Spark's."""

_KERNELS = "org/layeredfmm/internal/simd/Vector*.*"

# A copy of those in the launcher's JvmFlags, which no JVM is there to ask for yet.
COMPUTE_FLAGS = (
    "--add-modules=jdk.incubator.vector",
    "-Djdk.incubator.vector.VECTOR_ACCESS_OOB_CHECK=0",
    "-XX:CompileCommand=quiet",
    f"-XX:CompileCommand=CompileThresholdScaling,{_KERNELS},0.02",
    f"-XX:CompileCommand=dontinline,{_KERNELS}",
    f"-XX:CompileCommand=BackgroundCompilation,{_KERNELS},false",
    "-XX:Tier4BackEdgeThreshold=2000000",
    "-XX:CompileCommand=dontinline,jdk/internal/org/objectweb/asm/Frame.*",
    "-XX:FreqInlineSize=100",
    "-XX:InlineSmallCode=500",
    "-XX:MaxRecursiveInlineLevel=0",
    "-XX:-LoopUnswitching",
    "-XX:-PartialPeelLoop",
    "-XX:-UseProfiledLoopPredicate",
    "-XX:CompileCommand=inline,org/layeredfmm/model/Complex.*",
    "-XX:PerMethodTrapLimit=10000",
)

_GUEST_FLAGS = (
    "-Xrs",  # Ctrl-C and the other signals stay Python's
    "-XX:MaxRAMPercentage=50",
    "-XX:MetaspaceSize=256m",
    "--enable-native-access=ALL-UNNAMED",
)

_starting = threading.Lock()
_owner: int | None = None  # the id of the process in which the JVM runs


def java(name: str) -> Java:
    """A class under org.layeredfmm. The first call starts the JVM."""
    start()
    return _load(name)


def bridge() -> Java:
    """The class that serves this package."""
    return java("spark.internal.python.Bridge")


def start() -> None:
    """Makes sure that this process has a JVM with the jar on its class path."""
    global _owner
    if _owner is None:
        with _starting:
            if _owner is None:
                _join() if jpype.isJVMStarted() else _launch()
                _owner = os.getpid()
    if _owner != os.getpid():
        raise RuntimeError(
            "this process was forked from one that runs a JVM, which does not survive a fork;"
            ' use multiprocessing.get_context("spawn"), or threads'
        )


@contextlib.contextmanager
def python_errors() -> Iterator[None]:
    """Turns what Java throws into Python's own exceptions."""
    start()
    try:
        yield
    except jpype.JException as thrown:
        message = str(thrown.getMessage())
        if isinstance(thrown, java("model.InvalidInputException")):
            raise ValueError(message) from None
        if isinstance(thrown, jpype.JClass("java.lang.ArithmeticException")):
            raise ArithmeticError(message) from None
        if isinstance(thrown, jpype.JClass("java.lang.OutOfMemoryError")):
            heap = jpype.JClass("java.lang.Runtime").getRuntime().maxMemory() / 2**20
            raise MemoryError(
                f"the JVM ran out of memory ({message}) with a heap of {heap:.0f} MiB; give it"
                " more, as in FMM_JAVA_OPTS=-Xmx16g, or use layered_fmm.spark"
            ) from None
        raise RuntimeError(str(thrown.stacktrace())) from None


@functools.cache
def _load(name: str) -> Java:
    return jpype.JClass(f"org.layeredfmm.{name}")


def _launch() -> None:
    own_flags = shlex.split(os.environ.get("FMM_JAVA_OPTS", ""))
    flags = [*_GUEST_FLAGS, *COMPUTE_FLAGS, *own_flags]
    # Two collectors at once would stop the JVM from starting, and this process with it.
    chosen = [os.environ.get(name, "") for name in ("JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS")]
    if not re.search(r"\+Use\w+GC", " ".join(own_flags + chosen)):
        flags.append("-XX:+UseParallelGC")
    # Else Python's exit would wait for the threads of an interrupted solve.
    jpype.config.destroy_jvm = False
    classpath = [str(_installation.job_jar()), jpype.getClassPath()]
    library = _installation.jvm_library()
    try:
        # With `interrupt`, JPype installs no handler of its own for Ctrl-C.
        jpype.startJVM(*flags, jvmpath=str(library), classpath=classpath, interrupt=True)
    except (OSError, RuntimeError) as failure:
        hint = f"; FMM_JAVA_OPTS is {shlex.join(own_flags)}" if own_flags else ""
        raise RuntimeError(f"could not start {library}: {failure}{hint}") from failure
    atexit.register(_stop_reference_queue)


def _stop_reference_queue() -> None:
    """JPype leaves this to the JVM's end. But its thread aborts a Python that is exiting."""
    if jpype.isJVMStarted() and _owner == os.getpid():
        jpype.JClass("org.jpype.ref.JPypeReferenceQueue").getInstance().stop()


def _join() -> None:
    """Uses the JVM that other code started, since a process can have only one."""
    version = jpype.getJVMVersion()[0]
    if version < _installation.OLDEST_JAVA:
        raise RuntimeError(
            f"this process already runs Java {version};"
            f" expected {_installation.OLDEST_JAVA} or newer"
        )
    jpype.addClassPath(str(_installation.job_jar()))
    modules = jpype.JClass("java.lang.ModuleLayer").boot()
    if not modules.findModule("jdk.incubator.vector").isPresent():
        warn([f"the JVM was started without {COMPUTE_FLAGS[0]}, so slower scalar kernels run"])
