"""Compiles the C library into the package, and tags the wheel for this platform and any Python."""
import platform
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

from setuptools import Distribution, setup
from setuptools.command.build_ext import build_ext
from setuptools.command.sdist import sdist

try:
    from setuptools.command.bdist_wheel import bdist_wheel
except ImportError:
    from wheel.bdist_wheel import bdist_wheel

HERE = Path(__file__).resolve().parent

# An sdist carries what the library is built from, in a folder laid out as the repository is.
CARRIED = "library"
ROOT = HERE / CARRIED if (HERE / CARRIED).is_dir() else HERE.parents[1]
SOURCES = [
    ".editorconfig", "CMakeLists.txt", "Directory.Build.props", "LICENSE", "bindings/NativeMethods.g.cs", "bindings/c",
    "native", "src/Aot.targets", "src/Directory.Build.props", "src/FhrrNative", "src/FhrrNative.Exports",
    "src/PackageReadme.md",
]

# Other things may lie in that folder too, so what is shipped is named.
BUILT = ROOT / "artifacts" / "c"
LIBRARY = {"win32": "fhrr_decoder.dll", "darwin": "libfhrr_decoder.dylib"}.get(sys.platform, "libfhrr_decoder.so")
SHIPPED = [LIBRARY, "LICENSE", "licenses"]

# On Windows, the compiler is found through Visual Studio.
TOOLS = {"the .NET 10 SDK": ["dotnet"], "CMake": ["cmake"], "a C compiler": ["clang", "gcc", "cl", "dotnet.exe"]}


def copy(names: list[str], source: Path, target: Path) -> None:
    for name in names:
        (target / name).parent.mkdir(parents=True, exist_ok=True)
        if (source / name).is_dir():
            shutil.copytree(source / name, target / name, ignore=shutil.ignore_patterns("bin", "obj"))
        else:
            shutil.copy(source / name, target / name)


def find(pattern: str, file: Path) -> str:
    return re.findall(pattern, file.read_text(encoding="utf-8"))[0]


class BuildLibrary(build_ext):
    def run(self) -> None:
        missing = [tool for tool, programs in TOOLS.items() if not any(map(shutil.which, programs))]
        if missing:
            sys.exit(f"Building fhrrnative needs {' and '.join(missing)} on the PATH. A built wheel needs no tools.")
        project = ROOT / "src" / "FhrrNative.Exports"
        subprocess.run(["dotnet", "publish", project, "-c", "Release", "-o", BUILT, "-p:FhrrAot=true"], check=True)

        # An editable install imports the package from where it is.
        is_editable = self.inplace or getattr(self, "editable_mode", False)
        target = (HERE if is_editable else Path(self.build_lib)) / "fhrrnative" / "native"
        shutil.rmtree(target, ignore_errors=True)
        copy(SHIPPED, BUILT, target)


class SourcesWithLibrary(sdist):
    def make_release_tree(self, base_dir: str, files: list[str]) -> None:
        super().make_release_tree(base_dir, files)
        copy(SOURCES, ROOT, Path(base_dir) / CARRIED)


class PlatformDistribution(Distribution):
    def has_ext_modules(self) -> bool:
        return True


class PlatformWheel(bdist_wheel):
    def get_tag(self) -> tuple[str, str, str]:
        if sys.platform == "darwin":
            oldest = find("<AppleMinOSVersion>(.*)</", ROOT / "src" / "Aot.targets")
            return "py3", "none", f"macosx_{oldest.replace('.', '_')}_{platform.machine()}"
        library = BUILT / LIBRARY
        needed = re.findall(rb"GLIBC_2\.(\d+)", library.read_bytes()) if library.exists() else []
        if needed:
            return "py3", "none", f"manylinux_2_{max(map(int, needed))}_{platform.machine()}"
        return "py3", "none", super().get_tag()[2]


# A new folder for each build, so that no file of an earlier one is shipped.
with tempfile.TemporaryDirectory() as work:
    setup(
        name="fhrrnative",
        version=find('__version__ = "(.*)"', HERE / "fhrrnative" / "__init__.py"),
        description="A fast decoder for fractional power encodings (spatial semantic pointers)",
        license="MIT",
        python_requires=">=3.10",
        install_requires=["numpy>=1.22"],
        packages=["fhrrnative"],
        package_data={"fhrrnative": ["py.typed"]},
        distclass=PlatformDistribution,
        cmdclass={"build_ext": BuildLibrary, "sdist": SourcesWithLibrary, "bdist_wheel": PlatformWheel},
        options={"build": {"build_base": work}},
    )
