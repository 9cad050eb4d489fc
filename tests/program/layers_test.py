"""Dependencies point one way: program, studies, the solver interface, solvers, the shared folders, core."""
import re
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
# Each may use those before it.
SHARED = ["core", "output", "materials", "linear_algebra", "mesh_files", "structural", "lattice", "mesh",
          "homogenization"]


def layer(path):
    parts = Path(path).parts[:-1]
    return "/".join(parts[:2] if parts[:1] == ("solvers",) else parts[:1])


def allowed(user):
    if user in SHARED:
        return set(SHARED[:SHARED.index(user)])
    if user.startswith("solvers/"):
        return set(SHARED) | {"solvers"}
    return {"core", "output", "solvers"} | ({"studies"} if user == "" else set())


class Layers(unittest.TestCase):
    def test_includes_point_downwards(self):
        faults, count = [], 0
        for folder in (ROOT / "include" / "alveole", ROOT / "source"):
            for file in [*folder.rglob("*.h"), *folder.rglob("*.cc")]:
                user = layer(file.relative_to(folder))
                for header in re.findall(r"#include <alveole/(.*)>", file.read_text()):
                    count += 1
                    if layer(header) not in allowed(user) | {user}:
                        faults.append(f"{file.relative_to(ROOT)} includes {header}")
        self.assertGreater(count, 100)
        self.assertEqual(faults, [])

    def test_materials_know_no_ranks(self):
        for folder in (ROOT / "include" / "alveole" / "materials", ROOT / "source" / "materials"):
            for file in folder.rglob("*.*"):
                self.assertNotRegex(file.read_text(), r"communicator\.h|mpi\.h", file)


if __name__ == "__main__":
    unittest.main(argv=["layers"])
