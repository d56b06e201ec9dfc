"""Builds libdlc with the project's Makefile, and puts it into the package.

DLC_BUILD names the build folder. DLC_CARRY lists further libraries to put beside libdlc, for those that it
opens on demand: auditwheel finds only the linked ones.
"""

import os
import re
import shutil
import subprocess
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.bdist_wheel import bdist_wheel
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parents[2]
BUILD = os.environ.get("DLC_BUILD", "build")


class BuildWithLibrary(build_py):
    def run(self) -> None:
        library = f"{BUILD}/python/libdlc.so"
        subprocess.run(
            ["make", "-C", ROOT, f"-j{os.cpu_count() or 1}", f"BUILD={BUILD}", library], check=True
        )
        package = Path(self.build_lib, "dlc")
        shutil.rmtree(package, ignore_errors=True)
        super().run()
        for file in [ROOT / library, *map(Path, os.environ.get("DLC_CARRY", "").split())]:
            shutil.copy(file, package / file.name)


class WheelForAnyPython(bdist_wheel):
    """The library is loaded through ctypes, so the wheel depends on the platform alone."""

    def get_tag(self) -> tuple[str, str, str]:
        return "py3", "none", super().get_tag()[2]


class BinaryDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


work = ROOT / BUILD / "python"
work.mkdir(parents=True, exist_ok=True)
setup(
    version=re.findall(r'define DLC_VERSION "(.*)"', (ROOT / "frontends/dlc.h").read_text("utf-8"))[0],
    distclass=BinaryDistribution,
    cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": WheelForAnyPython},
    options={"build": {"build_base": str(work)}, "egg_info": {"egg_base": str(work)}},
)
