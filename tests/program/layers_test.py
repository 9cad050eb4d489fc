"""Dependencies point one way: program, studies, the solver interface, solvers, the shared folders, core."""
import posixpath
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# Each may use those before it.
SHARED = ["core", "output", "materials", "linear_algebra", "mesh_files", "structural", "lattice", "mesh",
          "homogenization"]
PREFIX = r"^(include/alveole|source)/"


def read_tree():
    return {str(file.relative_to(ROOT)): file.read_text()
            for folder in ("include", "source") for file in (ROOT / folder).rglob("*") if file.suffix in (".h", ".cc")}


def layer(file):
    parts = re.sub(PREFIX, "", file).split("/")[:-1]
    return "/".join(parts[:2] if parts[:1] == ["solvers"] else parts[:1])


def allowed(user):
    if user in SHARED:
        return set(SHARED[:SHARED.index(user)])
    if user.startswith("solvers/"):
        return set(SHARED) | {"solvers"}
    above = {"solvers": set(), "studies": {"solvers"}, "": {"solvers", "studies"}}
    return {"core", "output"} | above[user] if user in above else set()


def includes(tree, file):
    """The project's files by their paths in the tree, however they are spelled, and others by their names."""
    for name in re.findall(r'^\s*#\s*include\s*[<"](.*?)[>"]', tree.get(file, ""), re.MULTILINE):
        places = [posixpath.normpath(f"{folder}/{name}") for folder in (posixpath.dirname(file), "include")]
        yield next((place for place in places if place in tree), name)


def reached(tree, file):
    found, pending = set(), [file]
    while pending:
        new = set(includes(tree, pending.pop())) - found
        found |= new
        pending += new
    return found


def faults(tree):
    solvers = {layer(file) for file in tree if layer(file).startswith("solvers/")}
    for file, text in tree.items():
        user = layer(file)
        for header in includes(tree, file):
            if header in tree and layer(header) not in allowed(user) | {user}:
                yield f"{file} includes {header}"
        for solver in solvers - {user}:
            name = solver.removeprefix("solvers/")
            section = name.replace("_", " ").capitalize()
            if re.search(rf'\b{name}::|namespace [\w:]*\b{name}\b|"{section}[/"]', text):
                yield f"{file} names the solver {name}"
        if user == "materials" and "mpi.h" in reached(tree, file):
            yield f"{file} knows the ranks"


class Layers(unittest.TestCase):
    def test_the_tree_keeps_its_order(self):
        self.assertEqual(list(faults(read_tree())), [])

    def test_each_kind_of_fault_is_found(self):
        tree = read_tree()
        for file, line, fault in [
                ("source/core/new.cc", "#include <alveole/output/table.h>", "includes"),
                ("source/core/new.cc", '#  include "alveole/output/table.h"', "includes"),
                ("include/alveole/core/new.h", '#include "../output/table.h"', "includes"),
                ("source/materials/new.cc", "#include <alveole/mesh/reference_cell.h>", "includes"),
                ("source/mesh/new.cc", "#include <alveole/solvers/solver.h>", "includes"),
                ("source/solvers/new.cc", "#include <alveole/studies/study.h>", "includes"),
                ("source/solvers/foam/new.cc", "#include <alveole/solvers/honeycomb/core.h>", "includes"),
                ("source/studies/new.cc", "#include <alveole/solvers/foam/input.h>", "includes"),
                ("source/new.cc", "#include <alveole/solvers/foam/input.h>", "includes"),
                ("source/utilities/new.cc", "#include <alveole/core/text.h>", "includes"),
                ("source/materials/new.cc", "#include <alveole/output/output.h>", "knows the ranks"),
                ("source/studies/new.cc", 'set("Material point/Steps=2");', "names the solver material_point"),
                ("source/mesh/new.cc", "namespace alveole::crushing {", "names the solver crushing")]:
            with self.subTest(file=file, line=line):
                self.assertIn(f"{file} {fault}", "\n".join(faults({**tree, file: line})))


if __name__ == "__main__":
    unittest.main(argv=["layers"])
