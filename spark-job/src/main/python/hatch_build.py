"""Builds the job jars with Maven and puts them into the wheel or the source distribution."""

import shutil
import subprocess
from pathlib import Path
from typing import Any

from hatchling.builders.config import BuilderConfig
from hatchling.builders.hooks.plugin.interface import BuildHookInterface

# Spark 3.5 and Spark 4 are built on different versions of Scala, so each needs its own jar.
PROFILES_BY_JAR = {"spark-4": [], "spark-3.5": ["-Pspark-3.5"]}


class JarHook(BuildHookInterface[BuilderConfig]):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # An editable install uses the checkout's jar; a source distribution brings its own.
        if version == "editable" or Path(self.root, "layered_fmm", "jars").is_dir():
            return
        for name, profiles in PROFILES_BY_JAR.items():
            jar = self.build_jar(f"target/wheel-{name}", profiles)
            build_data["force_include"][str(jar)] = f"layered_fmm/jars/{name}.jar"

    def build_jar(self, folder: str, profiles: list[str]) -> Path:
        project = Path(self.root, "../../../..").resolve()
        if not (project / "fmm-core").is_dir():
            raise RuntimeError(f"found no Java sources in {project}; build in a whole checkout")
        maven = shutil.which("mvn")
        if maven is None:
            raise RuntimeError("found no mvn; the build needs Maven and a JDK 17 or newer")
        # Maven leaves the classes of deleted sources behind.
        for stale in project.glob(f"*/{folder}"):
            shutil.rmtree(stale)
        options = ["--batch-mode", "--quiet", "-Dquick", "-Dmaven.test.skip"]
        options += ["-Dassembly.skipAssembly", f"-Dbuild.folder={folder}", *profiles]
        subprocess.run([maven, *options, "package"], cwd=project, check=True)
        return project / "spark-job" / folder / "layered-fmm-job.jar"
