"""What the validations share: running the program, and writing tables of comparisons."""
import csv
import json
import os
import subprocess
import tempfile
from dataclasses import dataclass, field
from pathlib import Path
from typing import Sequence

ROOT = Path(__file__).resolve().parents[2]
SCRATCH = tempfile.TemporaryDirectory(prefix="alveole-validation-")
MPI_AS_ROOT = {"OMPI_ALLOW_RUN_AS_ROOT": "1", "OMPI_ALLOW_RUN_AS_ROOT_CONFIRM": "1"}


@dataclass
class Run:
    folder: Path
    results: dict[str, float]
    timings: dict[str, float]

    def __getitem__(self, name: str) -> float:
        return self.results[name]

    def column(self, table: str, name: str) -> list[float]:
        with (self.folder / f"{table}.csv").open(newline="") as stream:
            return [float(row[name] or "nan") for row in csv.DictReader(stream)]


def run(example: str, *assignments: str, define: Sequence[str] = (), ranks: int = 1,
        exit_codes: Sequence[int] = (0,)) -> Run:
    """Run a file under prm/, with a --set for each assignment."""
    folder = Path(tempfile.mkdtemp(dir=SCRATCH.name))
    command = ["mpirun", "--oversubscribe", "-np", str(ranks)] if ranks > 1 else []
    command += [str(ROOT / "build" / "alveole"), str(ROOT / "prm" / example), "--output", str(folder)]
    command += [word for assignment in assignments for word in ("--set", assignment)]
    command += [word for definition in define for word in ("--define", definition)]
    done = subprocess.run(command, capture_output=True, text=True, env=os.environ | MPI_AS_ROOT)
    if done.returncode not in exit_codes:
        raise RuntimeError(f"{example} ended with exit code {done.returncode}: {done.stderr}")
    summary = json.loads((folder / "summary.json").read_text())
    return Run(folder, summary["results"], summary["timings"])


def beside(value: float, published: float | None) -> str:
    """A table's cell for a value that is not judged, with Alveole's difference from it."""
    return "" if published is None else f"{published:g} ({100 * (value / published - 1):+.1f} %)"


@dataclass
class Page:
    """One topic's part of docs/validation.md. A comparison outside its tolerance fails the validation."""

    lines: list[str] = field(default_factory=list)
    passed: int = 0
    failed: int = 0

    def text(self, markdown: str) -> None:
        self.lines += ["", markdown]

    def row(self, *cells: str) -> None:
        self.lines.append("| " + " | ".join(cells) + " |")
        print(self.lines[-1], flush=True)

    def table(self, *headings: str) -> None:
        self.lines.append("")
        self.row(*headings)
        self.lines.append("|" + "---|" * len(headings))

    def heading(self, title: str, introduction: str) -> None:
        self.text(f"### {title}")
        self.text(introduction)

    def comparisons(self, title: str, introduction: str, *more_columns: str) -> None:
        """Start a table whose rows come from compare() and require()."""
        self.heading(title, introduction)
        self.table("Quantity", "Alveole", "Reference", "Difference", "Allowed", *more_columns)

    def verdict(self, holds: bool) -> str:
        self.passed += holds
        self.failed += not holds
        return "" if holds else " **missed**"

    def compare(self, quantity: str, value: float, reference: float, tolerance: float, *more_cells: str) -> None:
        """The tolerance is relative."""
        difference = value / reference - 1
        self.row(quantity, f"{value:.6g}", f"{reference:.6g}", f"{100 * difference:+.2g} %",
                 f"{100 * tolerance:.3g} %" + self.verdict(abs(difference) <= tolerance), *more_cells)

    def require(self, quantity: str, value: float, holds: bool, condition: str) -> None:
        self.row(quantity, f"{value:.6g}", "", "", condition + self.verdict(holds))
