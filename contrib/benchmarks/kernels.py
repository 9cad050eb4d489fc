"""The rates of the direct solver's kernels, from the counts and times in a run's log."""
import re
from statistics import median

from measuring import Rate
from harness import Run


def solver_rates(run: Run) -> list[Rate]:
    log = (run.folder / "log.txt").read_text()
    if "Direct solver" not in log:
        return []
    matrix, factor, operations = map(float, re.findall(
        r"(\d+) entries of the matrix, (\d+) of the factor, (\S+) operations", log)[0])
    factorisation = median(map(float, re.findall(r"Factorisation: (\S+) s", log)))
    solves = re.findall(r"With the old factors: (\d+) iterations, (\S+) s", log)
    iteration = sum(float(seconds) for _, seconds in solves) / sum(int(count) for count, _ in solves)
    traffic = 8 * matrix + 2 * 4 * factor  # the matrix in double precision; the factor in single, down and up
    size = f"{run['unknowns']:,.0f} unknowns"
    return [Rate(f"Factorisation, {size}", 1e-9 * operations / factorisation, "GFlop/s"),
            Rate(f"Iteration with old factors, {size}", 1e-9 * traffic / iteration, "GB/s")]
