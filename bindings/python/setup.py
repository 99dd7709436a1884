"""Compiles the C library into the package, and tags the wheel for this platform and any Python."""
import platform
import re
import shutil
import subprocess
import sys
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_py import build_py

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

ROOT = Path(__file__).resolve().parents[2]
LIBRARY = ROOT / "artifacts" / "c"
WORK = ROOT / "artifacts" / "python"
NOT_FOR_PYTHON = shutil.ignore_patterns("*.h", "*.lib", "*.exp", "*.dsym")

# On Windows, the compiler is found through Visual Studio.
TOOLS = {"the .NET 10 SDK": ["dotnet"], "CMake": ["cmake"], "a C compiler": ["clang", "gcc", "cl", "dotnet.exe"]}


class BuildWithLibrary(build_py):
    def run(self) -> None:
        missing = [tool for tool, programs in TOOLS.items() if not any(map(shutil.which, programs))]
        if missing:
            sys.exit(f"Building fhrrnative needs {' and '.join(missing)} on the PATH. A built wheel needs no tools.")
        project = ROOT / "src" / "FhrrNative.Exports"
        subprocess.run(["dotnet", "publish", project, "-c", "Release", "-o", LIBRARY, "-p:FhrrAot=true"], check=True)
        shutil.rmtree(self.build_lib, ignore_errors=True)
        super().run()
        shutil.copytree(LIBRARY, Path(self.build_lib) / "fhrrnative" / "native", ignore=NOT_FOR_PYTHON)


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class PlatformWheel(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        if sys.platform == "darwin":
            return "py3", "none", f"macosx_{platform.mac_ver()[0].split('.')[0]}_0_{platform.machine()}"
        library = LIBRARY / "libfhrr_decoder.so"
        needed = re.findall(rb"GLIBC_2\.(\d+)", library.read_bytes()) if library.exists() else []
        if needed:
            return "py3", "none", f"manylinux_2_{max(map(int, needed))}_{platform.machine()}"
        return "py3", "none", super().get_tag()[2]


WORK.mkdir(parents=True, exist_ok=True)
setup(
    version=re.findall("<Version>(.*)</Version>", (ROOT / "src" / "Directory.Build.props").read_text())[0],
    distclass=PlatformDistribution,
    cmdclass={"build_py": BuildWithLibrary, "bdist_wheel": PlatformWheel},
    options={"build": {"build_base": str(WORK)}, "egg_info": {"egg_base": str(WORK)}},
)
