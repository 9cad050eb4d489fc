"""Structured blocks of 20-node bricks, as CalculiX reads them."""
from itertools import product
from typing import Callable

Index = tuple[int, int, int]  # counted in half cells
Point = tuple[float, float, float]

CORNERS = [(0, 0, 0), (2, 0, 0), (2, 2, 0), (0, 2, 0), (0, 0, 2), (2, 0, 2), (2, 2, 2), (0, 2, 2)]
EDGES = [(0, 1), (1, 2), (2, 3), (3, 0), (4, 5), (5, 6), (6, 7), (7, 4), (0, 4), (1, 5), (2, 6), (3, 7)]
OFFSETS = [list(corner) for corner in CORNERS] + [
    [(a + b) // 2 for a, b in zip(CORNERS[first], CORNERS[second])] for first, second in EDGES]


class Bricks:
    """Its elements form the set BRICKS."""

    def __init__(self) -> None:
        self.points: list[Point] = []
        self.cells: list[list[int]] = []

    def add_node(self, point: Point = (0, 0, 0)) -> int:
        self.points.append(point)
        return len(self.points)

    def add_block(self, counts: Index, place: Callable[[int, int, int], Point]) -> dict[Index, int]:
        """Returns the numbers of the new nodes."""
        numbers = {(i, j, k): self.add_node(place(i, j, k))
                   for i, j, k in product(*(range(2 * count + 1) for count in counts)) if i % 2 + j % 2 + k % 2 < 2}
        self.cells += [[numbers[i + a, j + b, k + c] for a, b, c in OFFSETS]
                       for i, j, k in product(*(range(0, 2 * count, 2) for count in counts))]
        return numbers

    def cards(self) -> list[str]:
        cards = ["*NODE"] + [f"{number}, {x:.12g}, {y:.12g}, {z:.12g}"
                             for number, (x, y, z) in enumerate(self.points, 1)]
        cards.append("*ELEMENT, TYPE=C3D20R, ELSET=BRICKS")
        for number, cell in enumerate(self.cells, 1):
            cards += ["".join(f"{entry}, " for entry in [number, *cell[:10]]), ", ".join(map(str, cell[10:]))]
        return cards


def node_set(name: str, numbers: list[int]) -> list[str]:
    return [f"*NSET, NSET={name}", *map(str, numbers)]
