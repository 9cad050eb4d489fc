"""The plastic plate of prm/micromorphic/steel_plate.prm, beside CalculiX."""
import math
import re
from dataclasses import dataclass

from bricks import Bricks, Point, node_set
from kernels import solver_rates
from measuring import Comparison, calculix, median_run

RADIUS, HALF_WIDTH, HALF_THICKNESS, PULL = 10, 100, 10, 0.5
SETTINGS = ["Micromorphic/Steps/Largest step=0.1", "Micromorphic/Newton/Tolerance=1e-4"]


@dataclass
class Size:
    bricks: tuple[int, int, int]  # the peer's rings, sectors and layers
    settings: list[str]
    repeats: int


SMALL = Size((18, 32, 2), ["Mesh/Plate with hole/Layers=3"], 5)
LARGE = Size((32, 66, 3), ["Mesh/Plate with hole/Layers=2", "Mesh/Refinements=1"], 1)


def place(ring_share: float, sector_share: float, layer_share: float) -> Point:
    """On rays from the hole to the square's edge, with radii in geometric progression."""
    angle = math.pi / 2 * sector_share
    edge = HALF_WIDTH / math.cos(min(angle, math.pi / 2 - angle))
    distance = RADIUS ** (1 - ring_share) * edge ** ring_share
    return round(distance * math.cos(angle), 9), distance * math.sin(angle), HALF_THICKNESS * layer_share


def deck(bricks: tuple[int, int, int]) -> list[str]:
    mesh = Bricks()
    rings, sectors, layers = (2 * count for count in bricks)  # a brick spans three nodes
    pole = mesh.add_block(bricks, lambda i, j, k: place(i / rings, j / sectors, k / layers))[0, sectors, 0]
    cards = mesh.cards() + node_set("POLE", [pole])
    for name, axis, level in [("LEFT", 0, 0), ("BOTTOM", 1, 0), ("BACK", 2, 0), ("TOP", 1, HALF_WIDTH)]:
        cards += node_set(name, [number for number, point in enumerate(mesh.points, 1)
                                 if abs(point[axis] - level) < 1e-6])
    return cards + [
        "*MATERIAL, NAME=STEEL", "*ELASTIC", "206900, 0.29", "*PLASTIC", "450, 0", "2450, 1",
        "*SOLID SECTION, ELSET=BRICKS, MATERIAL=STEEL",
        "*STEP", "*STATIC, DIRECT", "0.1, 1", "*BOUNDARY", "LEFT, 1", "BOTTOM, 2", "BACK, 3", f"TOP, 2, 2, {PULL}",
        "*NODE PRINT, NSET=TOP, TOTALS=ONLY", "RF", "*NODE PRINT, NSET=POLE", "U", "*END STEP"]


def compare(size: Size) -> list[Comparison]:
    own, own_cost = median_run("micromorphic/steel_plate.prm", SETTINGS + size.settings, size.repeats)
    log, rows, peer_cost = calculix(deck(size.bricks))
    unknowns = int(re.findall(r"number of equations\s+(\d+)", log)[0])
    if own["unknowns"] < unknowns or own["steps"] != 10:
        raise RuntimeError("the plate no longer has ten steps and as many unknowns as its peer")
    answers = {"top.force_y": (own["top.force_y"], rows[-2][1]), "pole.u_y": (own["pole.u_y"], rows[-1][2])}
    return [Comparison(f"Steel plate, {own['unknowns']:,.0f} unknowns", f"CalculiX, {unknowns:,} unknowns",
                       own_cost, peer_cost, 10, answers, 0.005, memory_counts=True, rates=solver_rates(own))]
