#!/usr/bin/python3
"""Measure the speed of the crushing solver in build/alveole, and print tables. It needs two idle cores.

Times are those of the time steps with their contact, searches and rebalancing; the best of the repeats counts.
"""
import argparse
import os
import re
import resource
import subprocess
import tempfile
from pathlib import Path

from measuring import alveole
from harness import Page, Run, run
from wall_pictures import read_frame

SLOW = "crushing/honeycomb_compression.prm"
IMPACT = "crushing/honeycomb_impact.prm"
NO_PICTURES = "Crushing/Picture strain=1"
Case = tuple[str, list[str], int]  # file, assignments, ranks


def seconds(result: Run) -> float:
    return result.timings["time_steps"]


def nanoseconds(result: Run) -> float:
    return 1e9 * seconds(result) / (result["steps"] * result["elements"])


def fastest(cases: list[Case], repeats: int) -> list[Run]:
    """The cases take turns, so that a passing load meets them all."""
    rounds = [[run(file, NO_PICTURES, *assignments, ranks=ranks) for file, assignments, ranks in cases]
              for _ in range(repeats)]
    return [min(runs, key=seconds) for runs in zip(*rounds)]


def vectors(page: Page, name: str, file: str, repeats: int) -> None:
    sets = ["widest", "avx2", "scalar", "plain"]
    results = fastest([(file, [f"Crushing/Instructions={choice}"], 1) for choice in sets], repeats)
    page.table(name, "Seconds", "ns per element and step", "Speed over scalar", "Speed over plain")
    for choice, result in zip(sets, results):
        page.row(choice, f"{seconds(result):.2f}", f"{nanoseconds(result):.1f}",
                 *(f"{seconds(baseline) / seconds(result):.2f}" for baseline in results[-2:]))


def ranks(page: Page, repeats: int) -> None:
    results = fastest([(IMPACT, [], 1), (IMPACT, [], 2)], repeats)
    page.table("Ranks, example 2", "Seconds", "Speed-up", "Whole run, seconds", "Speed-up")
    for count, result in enumerate(results, 1):
        page.row(str(count), f"{seconds(result):.2f}", f"{seconds(results[0]) / seconds(result):.2f}",
                 f"{result.timings['total']:.2f}", f"{results[0].timings['total'] / result.timings['total']:.2f}")


def peak_megabytes(assignments: list[str]) -> float:
    return alveole(IMPACT, [NO_PICTURES, *assignments])[1].megabytes or 0


def sizes(page: Page, shapes: list[tuple[int, int]], strain: float, repeats: int) -> None:
    def specimen(rows: int, columns: int) -> list[str]:
        return [f"Crushing/Lattice/Rows={rows}", f"Crushing/Lattice/Columns={columns}",
                "Crushing/Platens/Speed=200000", f"Crushing/Platens/Final strain={strain}"]

    page.table(f"Cells, 200 m/s to a strain of {strain}", "Elements", "µs per step", "Ratio", "Peak MB", "Ratio")
    before: tuple[float, ...] = ()
    for (rows, columns), result in zip(shapes, fastest([(IMPACT, specimen(*shape), 1) for shape in shapes], repeats)):
        now = (1e6 * seconds(result) / result["steps"], peak_megabytes(specimen(rows, columns)))
        ratios = [f"{new / old:.1f}" for new, old in zip(now, before)] if before else ["", ""]
        page.row(str(rows * columns - rows // 2), f"{result['elements']:.0f}", f"{now[0]:.1f}", ratios[0],
                 f"{now[1]:.0f}", ratios[1])
        before = now


def calculix_input(fields: dict[str, list[float]], duration: float) -> str:
    """Example 1 in B31 beams, without contact: its lowest joints are held and its highest move down."""
    points = list(zip(fields["points"][::3], fields["points"][1::3]))
    ends = [int(point) + 1 for point in fields["connectivity"]]
    top = max(y for _, y in points)
    lines = ["*NODE"] + [f"{i}, {x:.9f}, {y:.9f}, 0" for i, (x, y) in enumerate(points, 1)]
    lines += ["*MATERIAL, NAME=AL", "*ELASTIC", "69000, 0.3", "*DENSITY", "2.7e-9", "*PLASTIC", "292, 0", "989, 1"]
    for group, thickness in enumerate(sorted(set(fields["thickness"]))):
        lines += [f"*ELEMENT, TYPE=B31, ELSET=W{group}"]
        lines += [f"{e + 1}, {ends[2 * e]}, {ends[2 * e + 1]}" for e, own in enumerate(fields["thickness"])
                  if own == thickness]
        lines += [f"*BEAM SECTION, ELSET=W{group}, MATERIAL=AL, SECTION=RECT", f"1, {thickness:.6f}", "0, 0, 1"]
    lines += ["*AMPLITUDE, NAME=TIME", "0, 0, 1, 1", "*STEP, NLGEOM, INC=1000000", "*DYNAMIC, EXPLICIT",
              f"1e-8, {duration}", "*BOUNDARY"] + [f"{i}, 1, 2" for i, (_, y) in enumerate(points, 1) if y < 0.1]
    lines += ["*BOUNDARY, AMPLITUDE=TIME"]
    lines += [f"{i}, 2, 2, -1000" for i, (_, y) in enumerate(points, 1) if y > top - 0.1]
    return "\n".join(lines + ["*END STEP", ""])


def calculix_run(fields: dict[str, list[float]], duration: float) -> tuple[float, float]:
    """CPU seconds and the time step."""
    with tempfile.TemporaryDirectory() as folder:
        Path(folder, "beams.inp").write_text(calculix_input(fields, duration))
        before = resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime
        said = subprocess.run(["ccx", "beams"], cwd=folder, capture_output=True, text=True, check=True,
                              env=os.environ | {"OMP_NUM_THREADS": "1"}).stdout
        step = re.search(r"SELECTED time increment:\s*(\S+)", said)
        if step is None or "*ERROR" in said:
            raise RuntimeError("CalculiX did not run:\n" + said[-2000:])
        return resource.getrusage(resource.RUSAGE_CHILDREN).ru_utime - before, float(step.group(1))


def calculix(page: Page, repeats: int) -> None:
    own = fastest([(SLOW, [], 1)], repeats)[0]
    fields = read_frame(own.folder, 0)
    duration = 1e-6
    (short, step), (long, _) = calculix_run(fields, duration), calculix_run(fields, 3 * duration)
    peer = 1e9 * (long - short) / (2 * duration / step * own["elements"])  # the difference leaves out its set-up
    page.table("Example 1", "ns per element and step", "Ratio", "Time step")
    page.row("Alveole, with contact", f"{nanoseconds(own):.1f}", "1", f"{own['time_step']:.2g}")
    page.row("CalculiX explicit, B31, no contact", f"{peer:.0f}", f"{peer / nanoseconds(own):.0f}", f"{step:.2g}")


def main() -> None:
    parts = {"slow": lambda page, repeats: vectors(page, "Example 1", SLOW, repeats),
             "impact": lambda page, repeats: vectors(page, "Example 2", IMPACT, repeats),
             "ranks": ranks,
             "sizes": lambda page, repeats: sizes(page, [(7, 23), (21, 74), (66, 234)], 0.15, repeats),
             "large": lambda page, repeats: sizes(page, [(66, 234), (209, 740)], 0.005, repeats),
             "calculix": calculix}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--only", action="append", choices=parts, help="repeatable (default: all)")
    parser.add_argument("--repeats", type=int, default=2)
    options = parser.parse_args()
    for name in options.only or parts:
        print(f"\n{name}, from a load of {os.getloadavg()[0]:.1f}:")
        parts[name](Page(), options.repeats)


if __name__ == "__main__":
    main()
