"""Runs a program on one thread, and measures its time and its peak memory."""
import json
import os
import subprocess
import sys
import tempfile
import time
from dataclasses import dataclass, field
from pathlib import Path
from typing import Iterable, Sequence

sys.path.insert(0, str(Path(__file__).resolve().parents[1] / "validation"))
from harness import MPI_AS_ROOT, ROOT, SCRATCH, Run  # noqa: E402

PROGRAM = ROOT / "build" / "alveole"
ENVIRONMENT = os.environ | MPI_AS_ROOT | {"OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


@dataclass
class Cost:
    wall: float
    cpu: float
    megabytes: float | None = None  # of the largest process

    def seconds(self, clock: str) -> float:
        return self.cpu if clock == "cpu" else self.wall

    def share(self, part: float) -> "Cost":
        return Cost(part * self.wall, part * self.cpu, self.megabytes)

    @staticmethod
    def total(costs: list["Cost"]) -> "Cost":
        """Of jobs that run one after the other."""
        return Cost(sum(cost.wall for cost in costs), sum(cost.cpu for cost in costs),
                    max(cost.megabytes or 0 for cost in costs))


@dataclass
class Rate:
    kernel: str
    value: float
    unit: str  # GFlop/s or GB/s


@dataclass
class Comparison:
    work: str
    peer: str
    own_cost: Cost
    peer_cost: Cost
    goal: float | None  # the peer's time over Alveole's
    answers: dict[str, tuple[float, float]] = field(default_factory=dict)  # Alveole's and the peer's
    tolerance: float = 0
    memory_counts: bool = False
    needs_wall_clock: bool = False
    rates: list[Rate] = field(default_factory=list)  # of Alveole's kernels

    def difference(self) -> float | None:
        differences = [abs(own / other - 1) for own, other in self.answers.values()]
        return max(differences, key=lambda value: (value != value, value), default=None)  # NaN is the worst


def new_folder() -> Path:
    return Path(tempfile.mkdtemp(dir=SCRATCH.name))


def measure(command: list[str], folder: Path) -> tuple[str, Cost]:
    """What the command printed, and its cost."""
    with tempfile.TemporaryFile("w+") as log, tempfile.NamedTemporaryFile("r") as peak:
        # A direct child would inherit this script's own peak of memory.
        timed = ["/usr/bin/time", "--format=%M", f"--output={peak.name}", *command]
        start = time.perf_counter()
        with subprocess.Popen(timed, cwd=folder, stdout=log, stderr=log, env=ENVIRONMENT) as process:
            _, status, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - start
        log.seek(0)
        printed, kilobytes = log.read(), peak.read().split()[-1]
    if status != 0:
        raise RuntimeError(f"{' '.join(command)} failed:\n{printed[-2000:]}")
    return printed, Cost(wall, usage.ru_utime + usage.ru_stime, int(kilobytes) / 1024)


def alveole(example: str, assignments: Iterable[str] = (), ranks: int = 1) -> tuple[Run, Cost]:
    folder = new_folder()
    command = ["mpirun", "--oversubscribe", "-np", str(ranks)] if ranks > 1 else []
    command += [str(PROGRAM), str(ROOT / "prm" / example), "--output", str(folder)]
    _, cost = measure(command + [word for assignment in assignments for word in ("--set", assignment)], folder)
    summary = json.loads((folder / "summary.json").read_text())
    return Run(folder, summary["results"], summary["timings"]), cost


def median_run(example: str, assignments: Sequence[str], repeats: int = 5) -> tuple[Run, Cost]:
    """For runs so short that a passing load would decide the ratio."""
    return sorted((alveole(example, assignments) for _ in range(repeats)), key=lambda pair: pair[1].wall)[repeats // 2]


def calculix(deck: list[str]) -> tuple[str, list[list[float]], Cost]:
    """The log, the rows of numbers that the deck asked for, and the cost."""
    folder = new_folder()
    (folder / "job.inp").write_text("\n".join(deck) + "\n")
    printed, cost = measure(["ccx", "job"], folder)
    if "*ERROR" in printed:
        raise RuntimeError(f"CalculiX failed:\n{printed[-2000:]}")
    rows = [line.split() for line in (folder / "job.dat").read_text().splitlines()]
    return printed, [[float(word) for word in row] for row in rows if row and row[0][-1].isdigit()], cost
