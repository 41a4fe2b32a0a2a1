"""Builds the C library with its own configure and make, and puts it inside the package."""
import os
import re
import shutil
import subprocess
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

ROOT = Path(__file__).resolve().parent
PRODUCTS = ["libspcospark.so.1", "spcospark-reader"]
TOOLS = {"cc": "gcc", "make": "make", "pkg-config": "pkg-config", "autoreconf": "autoconf",
         "automake": "automake"}


def run(folder: Path, *command: str) -> None:
    done = subprocess.run(command, cwd=folder, capture_output=True, text=True)
    if done.returncode != 0:
        raise SystemExit(f"spcospark could not be built:\n{done.stderr[-2000:]}")


def require(*tools: str) -> None:
    for tool in tools:
        if not shutil.which(tool):
            raise SystemExit(f"{tool} was not found; on Debian, install {TOOLS[tool]}")


class BuildLibrary(build_py):
    def run(self) -> None:
        super().run()
        require("make", "pkg-config", *([] if "CC" in os.environ else ["cc"]))
        with tempfile.TemporaryDirectory() as name:
            # In a copy, the checkout's own builds are neither used nor touched.
            folder = Path(name) / "source"
            shutil.copytree(ROOT, folder, ignore=shutil.ignore_patterns(
                ".git", "build", "build-[!a]*", "*.o", "*.a", "config.status", "*venv*"))
            if not (folder / "configure").exists():
                require("autoreconf", "automake")
                run(folder, "autoreconf", "--install")
            run(folder, "./configure", "--quiet", "--without-shell",
                *os.environ.get("CONFIGURE_FLAGS", "").split())
            run(folder, "make", f"-j{os.cpu_count() or 1}", *PRODUCTS)
            for product in PRODUCTS:
                shutil.copy(folder / product, Path(self.build_lib) / "spcospark")


class ForThisPlatform(Distribution):
    def has_ext_modules(self) -> bool:
        return True


setup(version=re.findall(r"AC_INIT\(.*\[([\d.]+)\]", (ROOT / "configure.ac").read_text())[0],
      cmdclass={"build_py": BuildLibrary}, distclass=ForThisPlatform,
      options={"build": {"build_base": "build-python"}})
