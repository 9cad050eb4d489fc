"""The nickel foam sheet of prm/micromorphic/hole.prm, refined: beside FEniCSx, and on two ranks."""
import json
import sys
from pathlib import Path

from kernels import solver_rates
from measuring import Comparison, Cost, alveole, measure, new_folder
from harness import Run
from wall_pictures import read_frame

EXAMPLE = "micromorphic/hole.prm"


def solved(refinements: int, ranks: int = 1) -> tuple[Run, Cost]:
    return alveole(EXAMPLE, [f"Mesh/Refinements={refinements}"], ranks)


def compare_iteration() -> list[Comparison]:
    own, own_cost = solved(2)
    folder, frame = new_folder(), read_frame(own.folder, 0)
    (folder / "mesh.json").write_text(json.dumps({
        "points": frame["points"], "cells": frame["connectivity"],
        "times": [time for time in own.column("history", "time") if time > 0]}))
    _, process = measure([sys.executable, str(Path(__file__).with_name("fenicsx_hole.py"))], folder)
    peer = json.loads((folder / "result.json").read_text())
    peer_cost = Cost(peer["wall"], peer["cpu"], process.megabytes)
    answers = {name: (own[name], value) for name, value in peer["results"].items()}
    # The peer's time holds the assembly of the constant terms and the pattern, so all of Alveole's is counted.
    iterations = own["newton_iterations"]
    return [Comparison(f"Newton iteration in 2-D, {own['unknowns']:,.0f} unknowns, mean of {iterations:.0f}",
                       f"FEniCSx with MUMPS, mean of {peer['iterations']}", own_cost.share(1 / iterations),
                       peer_cost.share(1 / peer["iterations"]), 2, answers, 1e-5, rates=solver_rates(own))]


def compare_ranks() -> list[Comparison]:
    (one, one_cost), (two, two_cost) = solved(3), solved(3, ranks=2)
    answers = {name: (two[name], one[name]) for name in ("top.force_y", "pole.u_y")}
    return [Comparison(f"Two ranks, {two['unknowns']:,.0f} unknowns in 2-D", "one rank", two_cost, one_cost, 1.6,
                       answers, 1e-6, needs_wall_clock=True, rates=solver_rates(one))]
