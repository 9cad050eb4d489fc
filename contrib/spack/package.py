"""A Spack recipe for Alveole. UNTESTED: it has never been run, and the names of packages and variants may need mending.

docs/install.md says how to use it.
"""
from typing import Any

from spack.package import CMakePackage, depends_on, variant, version


class Alveole(CMakePackage):  # type: ignore[misc]
    """The mechanics of foams, honeycombs and lattices."""

    manual_download = True  # built from a checkout, with 'spack dev-build'

    version("0.1.0")

    depends_on("c", type="build")
    depends_on("cxx", type="build")
    depends_on("cmake@3.25:", type="build")
    depends_on("cli11", type="build")
    depends_on("nlohmann-json", type="build")
    depends_on("eigen@3.4")
    depends_on("dealii@9.4: +mpi +p4est +trilinos")
    depends_on("mumps +mpi +double")
    depends_on("gmsh@4.8: +shared +opencascade ~fltk ~mpi")
    depends_on("voropp +shared")
    for library in ("arpack-ng", "ceres-solver", "expat", "fmt", "highway", "libseccomp", "mpi", "muparser",
                    "libdeflate", "suite-sparse", "zlib-api"):
        depends_on(library)

    variant("chartjs", default="/usr/share/javascript/chart.js", values=str,
            description="The folder of chart.min.js, version 3, which the report embeds")

    def cmake_args(self) -> list[Any]:
        return [
            self.define("ALVEOLE_TESTS", False),
            self.define("DEAL_II_DIR", self.spec["dealii"].prefix),
            self.define("MUMPS_DIR", self.spec["mumps"].prefix),
            self.define("CHART_JS_FOLDER", self.spec.variants["chartjs"].value),
        ]
