"""Finds the jars and a JDK."""

import os
import re
import shutil
import subprocess
import sys
from collections.abc import Iterator
from pathlib import Path

OLDEST_JAVA = 17

_PACKAGE = Path(__file__).resolve().parent
_LIBRARIES = ("lib/server/libjvm.so", "lib/libjli.dylib", "bin/server/jvm.dll")
_USUAL_HOMES = (
    ("/usr/lib/jvm", "*"),
    ("/usr/lib64/jvm", "*"),
    ("/Library/Java/JavaVirtualMachines", "*/Contents/Home"),
    ("/opt/homebrew/opt", "openjdk*/libexec/openjdk.jdk/Contents/Home"),
    ("C:/Program Files", "*/jdk*"),
)


def job_jar(spark_major: int = 4) -> Path:
    """The jar for a version of Spark. Each holds the whole program, and works without Spark too."""
    old = spark_major < 4
    packed = _PACKAGE / "jars" / ("spark-3.5.jar" if old else "spark-4.jar")
    target = (_PACKAGE / "../../../../target").resolve()
    in_checkout = (target / "spark-3.5" if old else target) / "layered-fmm-job.jar"
    for jar in (packed, in_checkout):
        if jar.is_file():
            return jar
    raise RuntimeError(
        f"found neither {packed} nor {in_checkout}; install the wheel, or in a checkout run"
        f" `mvn -Dquick -DskipTests {'-Pspark-3.5 ' if old else ''}package`"
    )


def jvm_library() -> Path:
    """The shared library of the first JDK that is new enough."""
    passed_over: dict[Path, str] = {}
    for home in _java_homes():
        version = _java_version(home)
        libraries = [home / name for name in _LIBRARIES if (home / name).is_file()]
        if version is not None and version < OLDEST_JAVA:
            passed_over[home] = f"is Java {version}"
        elif version is None or not libraries:
            passed_over[home] = "holds no JDK"
        else:
            return libraries[0]
    seen = "".join(f"; {home} {fault}" for home, fault in passed_over.items())
    raise RuntimeError(
        f"found no JDK {OLDEST_JAVA} or newer{seen}. Install one (conda-forge's openjdk will do),"
        " or set JAVA_HOME"
    )


def _java_homes() -> Iterator[Path]:
    if home := os.environ.get("JAVA_HOME"):
        yield Path(home)
    # A notebook's kernel often runs in a conda environment that was never activated.
    yield from Path(sys.prefix).glob("lib/jvm")
    yield from Path(sys.prefix).glob("Library/lib/jvm")
    if java := shutil.which("java"):
        yield from _home_of(java)
    for folder, pattern in _USUAL_HOMES:
        yield from sorted(Path(folder).glob(pattern), reverse=True)


def _home_of(java: str) -> list[Path]:
    beside = Path(java).resolve().parent.parent
    if (beside / "release").is_file():
        return [beside]
    # The command is a wrapper, as on macOS and under version managers.
    try:
        answer = subprocess.run(
            [java, "-XshowSettings:properties", "-version"],
            capture_output=True,
            text=True,
            errors="replace",
            timeout=60,
        )
    except (OSError, subprocess.TimeoutExpired):
        return []
    return [Path(home.strip()) for home in re.findall(r"java\.home = (.+)", answer.stderr)]


def _java_version(home: Path) -> int | None:
    try:
        release = (home / "release").read_text(encoding="utf-8", errors="replace")
    except OSError:
        return None
    found = re.search(r'^JAVA_VERSION="(?:1\.)?(\d+)', release, re.MULTILINE)
    return int(found[1]) if found else None
