"""The cost of one element in one time step of prm/crushing/honeycomb_compression.prm, beside CalculiX."""
from crushing import NO_PICTURES, SLOW, calculix_run
from measuring import Comparison, Cost, alveole
from wall_pictures import read_frame

DURATION = 1e-6


def compare() -> list[Comparison]:
    own, cost = alveole(SLOW, [NO_PICTURES])
    walls = read_frame(own.folder, 0)
    (short, step), (long, _) = calculix_run(walls, DURATION), calculix_run(walls, 3 * DURATION)
    peer = (long - short) / (2 * DURATION / step * own["elements"])  # the difference leaves out its set-up
    return [Comparison("Crushing, one element and step", "CalculiX explicit, B31",
                       cost.share(1 / (own["steps"] * own["elements"])), Cost(peer, peer), 1000)]
