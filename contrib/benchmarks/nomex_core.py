"""The constants and buckling stresses of prm/honeycomb/nomex_core.prm, beside CalculiX.

Each wall is a layer of bricks in its own axes: 1 along the wall, 2 through it and 3 up. Equations make its edges
follow the junctions and the skins as a shell's would. The six mean strains are the unknowns of two spare nodes.
"""
import math
from collections import defaultdict
from itertools import combinations

from bricks import Bricks, node_set
from measuring import Comparison, Cost, calculix, median_run

LENGTH, THICKNESS, HEIGHT = 2.77128, 0.051, 12.7
VOLUME = 3 * math.sqrt(3) * LENGTH ** 2 * HEIGHT
WIDE, HIGH = 8, 24  # bricks on a wall
JUNCTIONS = [(0.0, 0.0), (0.0, 1.0), (math.sqrt(0.75), 1.5), (math.sqrt(0.75), 2.5)]  # in wall lengths
WALLS = [(0, 90, 2), (1, 30, 1), (1, 150, 1), (2, 90, 2), (3, 30, 1), (3, 150, 1)]  # first junction, degrees, plies
STRAINS = {"xx": (1, 1), "yy": (1, 2), "zz": (1, 3), "xy": (2, 1), "yz": (2, 2), "xz": (2, 3)}  # node, direction
TRIAL_STRESSES = {"zz": -0.16, "yz": 0.16, "xz": 0.09}  # CalculiX is fastest, and safe, just below the buckling load
Sum = dict[tuple[int, int], float]  # weights by node and direction


def graded(index: int, cells: int) -> float:
    """From 0 to 1, with smaller cells towards both ends."""
    if index % 2:
        return (graded(index - 1, cells) + graded(index + 1, cells)) / 2
    share = index / (2 * cells)
    return 0.4 * share + 0.6 * share ** 2 * (3 - 2 * share)


def mean_motion(x: float, y: float, z: float, direction: tuple[float, float, float]) -> Sum:
    a, b, c = direction
    weights = {"xx": a * x, "yy": b * y, "zz": c * z, "xy": (a * y + b * x) / 2, "yz": b * z, "xz": a * z}
    return {STRAINS[name]: weight for name, weight in weights.items()}


class Core:
    def __init__(self) -> None:
        self.mesh = Bricks()
        self.strain_nodes = [self.mesh.add_node(), self.mesh.add_node()]
        self.shifts: dict[tuple[int, int], int] = defaultdict(self.mesh.add_node)  # by junction and level
        self.rotations: dict[tuple[int, int], int] = defaultdict(self.mesh.add_node)
        self.constraints: list[str] = []
        for wall in WALLS:
            self.join(*wall)

    def equate(self, nodes: list[int], direction: int, value: Sum) -> None:
        """The mean of the nodes' displacements takes the value."""
        terms = [(node, direction, -1 / len(nodes)) for node in nodes]
        terms += [(*unknown, weight) for unknown, weight in value.items() if abs(weight) > 1e-12]
        if len(terms) == 1:
            self.constraints += ["*BOUNDARY", f"{nodes[0]}, {direction}"]
        else:
            self.constraints += ["*EQUATION", str(len(terms))] + [f"{n}, {d}, {w:.12g}" for n, d, w in terms]

    def join(self, first: int, degrees: float, plies: int) -> None:
        cos, sin, half = math.cos(math.radians(degrees)), math.sin(math.radians(degrees)), plies * THICKNESS / 2
        axes = {1: (cos, sin, 0.0), 2: (-sin, cos, 0.0), 3: (0.0, 0.0, 1.0)}
        numbers = self.mesh.add_block((WIDE, 1, HIGH), lambda i, j, k: (
            LENGTH * graded(i, WIDE), (j - 1) * half, HEIGHT * graded(k, HIGH)))
        for i, k in [(i, k) for i, j, k in numbers if j == 0]:
            at_junction, at_skin = i in (0, 2 * WIDE), k in (0, 2 * HIGH)
            if not (at_junction or at_skin):
                continue
            fibre = {(j - 1) * half: numbers[i, j, k] for j in range(3) if (i, j, k) in numbers}
            junction = ((first + (i > 0)) % 4, k)
            x, y = (LENGTH * (start + graded(i, WIDE) * step) for start, step in zip(JUNCTIONS[first], (cos, sin)))
            for direction, axis in axes.items():
                motion = mean_motion(x, y, HEIGHT * graded(k, HIGH), axis)
                if not at_skin:
                    motion |= {(self.shifts[junction], d): weight for d, weight in enumerate(axis, 1)}
                if direction == 2 or (direction == 1 and not at_junction):  # free to thicken, and to turn about z
                    self.equate([fibre[-half], fibre[half]], direction, motion)
                    continue
                lever = {3: -1.0} if direction == 1 else {} if at_skin else {1: cos, 2: sin}
                for arm, node in fibre.items():
                    turn = {(self.rotations[junction], d): arm * weight for d, weight in lever.items()}
                    self.equate([node], direction, motion | turn)

    def cards(self) -> list[str]:
        return self.mesh.cards() + self.constraints + node_set("STRAINS", self.strain_nodes) + [
            "*MATERIAL, NAME=PAPER", "*ELASTIC", "3000, 0.4", "*SOLID SECTION, ELSET=BRICKS, MATERIAL=PAPER"]


def compliances(model: list[str]) -> tuple[dict[str, dict[str, float]], Cost]:
    """The strains under each unit stress. Shear and stretch do not couple, so a step takes one of each."""
    pairs = [("xx", "xy"), ("yy", "yz"), ("zz", "xz")]
    steps = [card for pair in pairs for card in (
        "*STEP", "*STATIC", "*CLOAD, OP=NEW", *(f"{STRAINS[name][0]}, {STRAINS[name][1]}, {VOLUME}" for name in pair),
        "*NODE PRINT, NSET=STRAINS", "U", "*END STEP")]
    _, rows, cost = calculix(model + steps)
    strains = {}
    for (stretch, shear), stretches, shears in zip(pairs, rows[::2], rows[1::2]):
        strains[stretch] = dict(zip(("xx", "yy", "zz"), stretches[1:]))
        strains[shear] = {shear: shears[STRAINS[shear][1]]}
    return strains, cost


def buckling_stress(model: list[str], stress: float, compliance: dict[str, float]) -> tuple[float, Cost]:
    held = [f"{node}, {d}, {d}, {stress * compliance.get(name, 0):.10g}" for name, (node, d) in STRAINS.items()]
    _, rows, cost = calculix(model + ["*STEP", "*BUCKLE", "1, 0.01", "*BOUNDARY", *held, "*END STEP"])
    return abs(stress * rows[0][1]), cost


def peer() -> tuple[dict[str, float], Cost]:
    model = Core().cards()
    strains, cost = compliances(model)
    costs = [cost]
    results = {f"E_{ij[0]}" if ij[0] == ij[1] else f"G_{ij}": 1 / strains[ij][ij] for ij in STRAINS}
    results |= {f"nu_{a}{b}": -strains[2 * a][2 * b] / strains[2 * a][2 * a] for a, b in combinations("xyz", 2)}
    for load, stress in TRIAL_STRESSES.items():
        results[f"buckling_stress_{load}"], cost = buckling_stress(model, stress, strains[load])
        costs.append(cost)
    return results, Cost.total(costs)


def compare() -> list[Comparison]:
    results, peer_cost = peer()
    comparisons = []
    for work, settings, goal in [
            ("Nomex core, 9 constants and 3 buckling stresses",
             ("Honeycomb/Bloch divisions=0", "Honeycomb/Combined load points=0"), 10),
            ("The same with Bloch waves and combined loads, which the peer omits", (), None)]:
        own, own_cost = median_run("honeycomb/nomex_core.prm", settings)
        answers = {name: (own[name], value) for name, value in results.items()}
        comparisons.append(Comparison(work, "CalculiX", own_cost, peer_cost, goal, answers, 0.01))
    return comparisons
