#!/usr/bin/env python3
"""Measure how the iterative linear solver scales with the mesh and with the number of ranks."""
import argparse
import json
import math
import os
import re
import subprocess
import tempfile
from pathlib import Path
from typing import Callable, Sequence

ROOT = Path(__file__).resolve().parents[2]
MPI_SETTINGS = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1",
                "OMPI_MCA_mpi_yield_when_idle": "1"}

# One load step of the nickel foam: an elastic solve, then a solve with the plastic tangent, each to 1e-6.
ONE_STEP = ["Micromorphic/Linear solver=iterative", "Micromorphic/Iterative solver/Loosest tolerance=1e-6",
            "Micromorphic/Steps/Largest step=1", "Micromorphic/Newton/Tolerance=0.02"]

Row = dict[str, float | str]


def hole(refinements: int) -> list[str]:
    return [f"Mesh/Refinements={refinements}"]


def cube(continuum: str, cells: str, refinements: int) -> list[str]:
    return [f"Micromorphic/Continuum={continuum}", "Micromorphic/Hypothesis=three dimensions", "Mesh/Source=box",
            "Mesh/Box/Size=4, 4, 4", f"Mesh/Box/Cells={cells}", f"Mesh/Refinements={refinements}",
            "Micromorphic/Loading/Symmetry planes=left, bottom, back",
            "Micromorphic/Loading/Displacements=top y: 0.02*t*(4 + x)",
            "Micromorphic/Probes/Points=", "Micromorphic/Probes/Lines="]


def traffic(folder: Path, iterations: int) -> Row:
    """Of the rank that sends most, from Open MPI's count of the point-to-point messages of the whole run."""
    ranks = [re.findall(r"^E\t\d+\t\d+\t(\d+) bytes\t(\d+) msgs", file.read_text(), re.MULTILINE)
             for file in folder.glob("messages.*.prof")]
    if not any(ranks):
        return {}
    return {"neighbours": max(len(peers) for peers in ranks),
            "messages_per_iteration": max(sum(int(count) for _, count in peers) for peers in ranks) / iterations,
            "kB_per_iteration": max(sum(int(size) for size, _ in peers) for peers in ranks) / iterations / 1e3}


def measure(name: str, settings: Sequence[str], ranks: int = 1) -> Row:
    with tempfile.TemporaryDirectory(prefix="alveole-scaling-") as scratch:
        folder = Path(scratch)
        command = ["mpirun", "--oversubscribe", "--bind-to", "none", "-n", str(ranks),
                   "--mca", "pml_monitoring_enable", "2", "--mca", "pml_monitoring_enable_output", "3",
                   "--mca", "pml_monitoring_filename", str(folder / "messages")] if ranks > 1 else []
        command += ["/usr/bin/time", "--append", "--output", str(folder / "usage"), "--format", "%U %S %M",
                    str(ROOT / "build" / "alveole"), str(ROOT / "prm" / "micromorphic" / "hole.prm"),
                    "--output", str(folder / "run")]
        command += [word for setting in [*ONE_STEP, *settings] for word in ("--set", setting)]
        done = subprocess.run(command, capture_output=True, text=True, env=os.environ | MPI_SETTINGS)
        if done.returncode != 0:
            raise SystemExit(f"{name} ended with exit code {done.returncode}: {done.stderr}")

        usage = [[float(word) for word in line.split()] for line in (folder / "usage").read_text().splitlines()]
        log = (folder / "run" / "log.txt").read_text()
        counts = [int(count) for count in re.findall(r"Linear solve: (\d+) iterations", log)]
        summary = json.loads((folder / "run" / "summary.json").read_text())
        row: Row = {"case": name, "ranks": ranks, "unknowns": summary["results"]["unknowns"], "solves": len(counts),
                    "elastic_iterations": counts[0], "plastic_iterations": max(counts[1:]),
                    "all_iterations": sum(counts), "phases": max(map(int, re.findall(r"phases: (\d+)", log))),
                    "force": summary["results"]["top.force_y"], "GB_per_rank": max(kB for *_, kB in usage) * 1024 / 1e9}
        if ranks == 1:  # ranks that wait for a core spend time too
            row["cpu_seconds"] = usage[0][0] + usage[0][1]
            row["solver_share"] = summary["timings"]["linear_solver"] / summary["timings"]["total"]
        return row | traffic(folder, sum(counts))


def tenfold(continuum: str, small: Sequence[str], large: Sequence[str]) -> list[Row]:
    """The larger case gets its ratios to the smaller, carried over to exactly ten times the unknowns by a power law."""
    rows = [measure(f"cube, {continuum}", settings) for settings in (small, large)]
    ratio = {name: float(rows[1][name]) / float(rows[0][name]) for name in ("unknowns", "cpu_seconds", "GB_per_rank")}
    rows[1]["time_for_tenfold"] = ratio["cpu_seconds"] ** (1 / math.log10(ratio["unknowns"]))
    rows[1]["memory_for_tenfold"] = ratio["GB_per_rank"] ** (1 / math.log10(ratio["unknowns"]))
    return rows


PARTS: dict[str, Callable[[], list[Row]]] = {
    "growth": lambda: [measure("hole", hole(refinements)) for refinements in (1, 2, 3)],
    "ranks": lambda: [measure(name, settings, ranks)
                      for name, settings in (("hole", hole(1)), ("cube", cube("micromorphic", "2, 2, 2", 2)))
                      for ranks in (1, 2, 4, 8)],
    "classical": lambda: tenfold("classical", cube("classical", "4, 4, 4", 2), cube("classical", "5, 4, 4", 3)),
    "micromorphic": lambda: tenfold("micromorphic", cube("micromorphic", "2, 2, 2", 2),
                                    cube("micromorphic", "5, 4, 4", 2)),
}


def table(rows: Sequence[Row]) -> str:
    def shown(value: float | str) -> str:
        return value if isinstance(value, str) else f"{value:.0f}" if abs(value) >= 100 else f"{value:.3g}"

    names = list(dict.fromkeys(name for row in rows for name in row))
    lines = [names, ["---"] * len(names)] + [[shown(row.get(name, "")) for name in names] for row in rows]
    return "\n".join("| " + " | ".join(line) + " |" for line in lines)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--parts", nargs="+", choices=list(PARTS), default=list(PARTS))
    parser.add_argument("--json", type=Path, default=ROOT / "build" / "scaling.json", help="where the figures go")
    arguments = parser.parse_args()
    figures = {}
    for part in arguments.parts:
        figures[part] = PARTS[part]()
        print(f"{part}\n\n{table(figures[part])}\n", flush=True)
        arguments.json.write_text(json.dumps(figures, indent=2) + "\n")


if __name__ == "__main__":
    main()
