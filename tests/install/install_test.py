"""Installs the build, and uses it from an empty folder as a user and as the author of a plugin would."""
import gzip
import json
import os
import re
import shutil
import subprocess
import sys
import tempfile
import unittest
from pathlib import Path

BUILD = Path(sys.argv.pop(1)).resolve().parent
ENVIRONMENT = dict(os.environ, OMPI_ALLOW_RUN_AS_ROOT="1", OMPI_ALLOW_RUN_AS_ROOT_CONFIRM="1")


class Installed(unittest.TestCase):
    @classmethod
    def call(cls, *command, code=0):
        done = subprocess.run([str(word) for word in command], cwd=cls.folder, env=ENVIRONMENT, text=True,
                              capture_output=True, timeout=600)
        assert done.returncode == code, done.stdout + done.stderr
        return done.stdout + done.stderr

    @classmethod
    def setUpClass(cls):
        cls.folder = Path(cls.enterClassContext(tempfile.TemporaryDirectory())).resolve()
        cls.call("cmake", "--install", BUILD, "--prefix", cls.folder / "first place")
        cls.prefix = (cls.folder / "first place").rename(cls.folder / "moved")
        cls.program = cls.prefix / "bin/alveole"
        cls.examples = cls.prefix / "share/alveole/prm"
        cls.plugin = Path(shutil.copytree(cls.prefix / "share/alveole/plugin", cls.folder / "my plugin"))
        cls.call("cmake", "-S", cls.plugin, "-B", cls.plugin / "build", f"-DCMAKE_PREFIX_PATH={cls.prefix}")
        cls.call("cmake", "--build", cls.plugin / "build")

    def results(self, file, *options):
        self.call(self.program, file, "--output", "out", *options)
        return json.loads((self.folder / "out/summary.json").read_text())["results"]

    def test_the_examples_run_without_the_build(self):
        libraries = self.call("ldd", self.program)
        self.assertIn(str(self.prefix), re.search(r"libalveole.*", libraries)[0])
        self.assertNotIn(str(BUILD), libraries)
        hole = self.results(self.examples / "micromorphic/hole.prm", "--define", "strain=1e-4")
        self.assertGreater(hole["top.force_y"], 0)
        self.assertIn("Chart.js", (self.folder / "out/report.html").read_text())
        self.call(self.program, self.examples / "micromorphic/own_mesh.prm", "--check")

    def test_the_public_headers_include_no_other(self):
        for header in (self.prefix / "include").rglob("*.h"):
            for name in re.findall(r"#include <(\w+/[^>]+)>", header.read_text()):
                self.assertTrue(name.startswith("Eigen/") or (self.prefix / "include" / name).exists(), (header, name))

    def test_a_hardening_law_from_outside(self):
        results = self.results(self.plugin / "swift.prm")
        self.assertGreater(results["plastic_strain"], 0.09)
        self.assertAlmostEqual(results["stress_yy"], 500 * (0.01 + results["plastic_strain"]) ** 0.2, delta=1e-5)
        shutil.copy(self.folder / "out/parameters.prm", self.folder / "again.prm")
        self.assertEqual(self.results("again.prm"), results)

    def test_a_solver_from_outside_also_in_a_study(self):
        self.assertAlmostEqual(self.results(self.plugin / "gibson_ashby.prm")["young_modulus"], 112)
        self.results(self.plugin / "gibson_ashby.prm", "--set", "Study/Type=sweep",
                     "--set", "Study/Vary=Gibson Ashby/Relative density: 0.01, 0.1")
        self.assertRegex((self.folder / "out/study.csv").read_text(), r",700(\.0+\d)?,")

    def test_libraries_that_cannot_be_used(self):
        shutil.copy(self.plugin / "build/libmine.so", self.folder / "libcopy.so")
        library = next(self.prefix.rglob("libalveole.so"))
        for plugins, cause in [("libnone.so", "there is no plugin library"),
                               ("my plugin/swift.prm", "cannot load the plugin library"),
                               (library, "registers no plugin"),
                               ("my plugin/build/libmine.so, libcopy.so", "two hardening laws are named 'swift'")]:
            message = self.call(self.program, self.plugin / "swift.prm", "--set", f"Plugins={plugins}", code=2)
            self.assertIn(cause, message)

    def complete(self, *words):
        script = ('source "$1"; shift; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1)); _alveole; '
                  'printf "%s\\n" "${COMPREPLY[@]}"')
        completions = self.prefix / "share/bash-completion/completions/alveole"
        return self.call("bash", "-c", script, "bash", completions, self.program, *words).splitlines()

    def test_the_manual_page_and_the_completion_know_every_option(self):
        options = set(re.findall(r"--[a-z]+", self.call(self.program, "--help")))
        page = gzip.decompress((self.prefix / "share/man/man1/alveole.1.gz").read_bytes()).decode()
        self.assertEqual(set(re.findall(r"--[a-z]+", page.replace("\\-", "-"))), options)
        self.assertEqual(set(self.complete("--")), options)
        self.assertEqual(self.complete("--template", "mat"), ["material point"])


if __name__ == "__main__":
    unittest.main()
