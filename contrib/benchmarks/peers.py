"""Run Alveole and its peers on the same problems, check their answers, and print the ratios as a table and as JSON.

The exit code is 1 if answers disagree. A missed goal is only reported. A run of all rows rewrites the table in
docs/performance.md.
"""
import argparse
import json
import re
import sys
from dataclasses import asdict
from typing import Any, Callable

import crushing_step
import machine
import micromorphic_hole
import nomex_core
import steel_plate
from measuring import Comparison
from harness import ROOT

ROWS: dict[str, Callable[[], list[Comparison]]] = {
    "plate": lambda: steel_plate.compare(steel_plate.SMALL),
    "large-plate": lambda: steel_plate.compare(steel_plate.LARGE),
    "iteration": micromorphic_hole.compare_iteration, "core": nomex_core.compare, "crushing": crushing_step.compare,
    "ranks": micromorphic_hole.compare_ranks}
PAGE = ROOT / "docs" / "performance.md"
MARKED = re.compile(r"(?<=<!-- begin benchmark -->\n).*(?=<!-- end benchmark -->)", re.DOTALL)
Record = dict[str, Any]


def record(row: str, comparison: Comparison, clock: str) -> Record:
    own, peer = comparison.own_cost, comparison.peer_cost
    clock = "wall" if comparison.needs_wall_clock else clock
    speed = peer.seconds(clock) / own.seconds(clock)
    memory = own.megabytes / peer.megabytes if own.megabytes and peer.megabytes else None
    difference = comparison.difference()
    lean_enough = not comparison.memory_counts or (memory is not None and memory <= 1)
    return {"row": row, "work": comparison.work, "peer": comparison.peer, "clock": clock,
            "seconds": [own.seconds(clock), peer.seconds(clock)], "speed_ratio": speed,
            "megabytes": [own.megabytes, peer.megabytes], "memory_ratio": memory,
            "goal": comparison.goal, "goal_met": comparison.goal and speed >= comparison.goal and lean_enough,
            "answers": comparison.answers, "largest_difference": difference, "tolerance": comparison.tolerance,
            "answers_agree": None if difference is None else difference <= comparison.tolerance,
            "rates": [asdict(rate) for rate in comparison.rates]}


def duration(seconds: float) -> str:
    unit, size = next((unit, size) for unit, size in [("s", 1e0), ("ms", 1e-3), ("µs", 1e-6), ("ns", 1e-9)]
                      if seconds >= size or unit == "ns")
    return f"{seconds / size:.3g} {unit}"


def cells(entry: Record) -> list[str]:
    speed, memory, difference = entry["speed_ratio"], entry["memory_ratio"], entry["largest_difference"]
    return [entry["work"], entry["peer"], " / ".join(map(duration, entry["seconds"])),
            f"**{speed:,.{0 if speed > 100 else 1 if speed > 5 else 2}f}**",
            f"{entry['goal']:,}: {'met' if entry['goal_met'] else 'missed'}" if entry["goal"] else "",
            "{:.0f} / {:.0f} = {:.2f}".format(*entry["megabytes"], memory) if memory else "",
            "not compared" if difference is None else
            f"{100 * difference:.2g} %" + ("" if entry["answers_agree"] else " **disagree**")]


def markdown(headings: list[str], rows: list[list[str]]) -> str:
    return "".join("| " + " | ".join(row) + " |\n" for row in [headings, ["---"] * len(headings), *rows])


def tables(entries: list[Record], host: Record, clock: str) -> str:
    text = markdown(["Work", "Peer", "Time, Alveole / peer", "Times as fast", "Goal", "Peak MB, Alveole / peer",
                     "Answers differ by"], [cells(entry) for entry in entries])
    text += ("\nFrom `contrib/benchmark --clock {clock}` on {processor}, {cores} cores, at a load of {load:.1f} before "
             "the run.\nThe BLAS is {blas}. One core reaches {gemm_gflops:.0f} GFlop/s in its GEMM, and reads memory "
             "at {read_gb_per_s:.0f} GB/s.\n").format(clock=clock, **host)
    limits = {"GFlop/s": host["gemm_gflops"], "GB/s": host["read_gb_per_s"]}
    rates = [[rate["kernel"], f"{rate['value']:.0f} {rate['unit']}", f"{rate['value'] / limits[rate['unit']]:.2f}"]
             for entry in entries for rate in entry["rates"]]
    return text + ("\n" + markdown(["Kernel", "Rate", "Over that GEMM or read"], rates) if rates else "")


def main() -> int:
    parser = argparse.ArgumentParser(prog="contrib/benchmark", description=__doc__)
    parser.add_argument("rows", nargs="*", help=f"any of {', '.join(ROWS)} (default: all)")
    parser.add_argument("--clock", choices=["wall", "cpu"], default="wall",
                        help="cpu suits a busy machine; two ranks always go by the wall clock")
    options = parser.parse_args()
    if unknown := set(options.rows) - set(ROWS):
        parser.error(f"unknown row {', '.join(unknown)}; the known ones are {', '.join(ROWS)}")
    host = machine.describe()
    entries: list[Record] = []
    for row in options.rows or ROWS:
        print(f"Running {row}", file=sys.stderr, flush=True)
        entries += [record(row, comparison, options.clock) for comparison in ROWS[row]()]
    text = tables(entries, host, options.clock)
    print(text, json.dumps({"machine": host, "rows": entries}), sep="\n")
    if any(entry["answers_agree"] is False for entry in entries):
        return 1
    if not options.rows:
        PAGE.write_text(MARKED.sub(lambda _: f"\n{text}\n", PAGE.read_text()))
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main())
    except RuntimeError as error:
        sys.exit(f"error: {error}")
