"""Describes the machine and its limits, and checks that Alveole and FEniCSx call the same BLAS."""
import os
import re
import subprocess
import sys
import time
from pathlib import Path
from typing import Callable

from measuring import ENVIRONMENT, PROGRAM, measure, new_folder


def gemm_providers(command: list[str]) -> set[str]:
    """A program's libraries may bring in a second BLAS, so the loader is asked which one it binds."""
    said = subprocess.run(command, env=ENVIRONMENT | {"LD_DEBUG": "bindings", "LD_BIND_NOW": "1"},
                          capture_output=True, text=True, cwd=new_folder()).stderr
    lines = "\n".join(line for line in said.splitlines() if "`dgemm_'" in line)
    bindings = re.findall(r"binding file (\S+) \[0\] to (\S+) \[0\]", lines)
    return {str(Path(library).resolve().parent) for user, library in bindings if user != library}


def require_one_blas() -> str:
    """CalculiX is left out: it links the system's BLAS too, but has its own GEMM built in, and SPOOLES calls none."""
    commands = [[str(PROGRAM), "--version"], [sys.executable, "-c", "from petsc4py import PETSc"]]
    providers = {command[0]: gemm_providers(command) for command in commands}
    folders = set.union(*providers.values())
    if len(folders) != 1 or not all(providers.values()):
        raise RuntimeError(f"the programs do not share one BLAS: {providers}")
    return Path(folders.pop()).name


def describe() -> dict[str, str | float]:
    load = os.getloadavg()[0]
    name = re.search(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    gemm, bandwidth = measure([sys.executable, __file__], new_folder())[0].split()[-2:]
    return {"processor": name.group(1) if name else os.uname().machine, "cores": len(os.sched_getaffinity(0)),
            "load": load, "blas": require_one_blas(), "gemm_gflops": float(gemm), "read_gb_per_s": float(bandwidth)}


def least_seconds(work: Callable[[], object]) -> float:
    def once() -> float:
        start = time.process_time()
        work()
        return time.process_time() - start
    return min(once() for _ in range(4))


def print_limits() -> None:
    """In a process of its own, for a child inherits its parent's peak memory."""
    import numpy
    square, long = numpy.ones((1500, 1500)), numpy.ones(50_000_000)
    print(2e-9 * len(square) ** 3 / least_seconds(lambda: square @ square),
          1e-9 * long.nbytes / least_seconds(lambda: long @ long))


if __name__ == "__main__":
    print_limits()
