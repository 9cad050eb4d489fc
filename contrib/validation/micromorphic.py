"""The plates with a hole against an independent program, CalculiX, closed forms and the paper."""
from functools import cache

from harness import Page, Run, run
from scipy.special import k0, k1

# Continuum, radius: strain concentration, stress concentration, remote stress.
HOLE = {("classical", 1.0): (6.81, 1.777, 0.57659), ("micromorphic", 10.0): (6.55, 1.752, 0.57667),
        ("micromorphic", 4.0): (5.65, 1.639, 0.57695), ("micromorphic", 2.0): (4.39, 1.474, 0.57749),
        ("micromorphic", 1.0): (2.93, 1.268, 0.57818), ("micromorphic", 0.5): (1.80, 1.108, 0.57850),
        ("cosserat", 1.0): (5.07, 1.545, 0.57741), ("microstrain", 1.0): (3.21, 1.332, 0.57800)}
PLANE = ["Micromorphic/Loading/Symmetry planes=left, bottom"]


@cache
def hole(continuum: str, radius: float) -> Run:
    return run("micromorphic/hole.prm", f"Micromorphic/Continuum={continuum}", define=[f"R={radius}"])


def nickel_foam(page: Page) -> None:
    page.comparisons("Nickel foam with a hole", "`hole.prm` with its default mesh and steps, against an independent "
                     "program. The remote stress is `top.force_y` over the half width. Kε is `equator.strain_yy` over "
                     "0.02, and Kσ is `equator.stress_yy` over the remote stress.")
    for (continuum, radius), (strain, stress, remote) in HOLE.items():
        plate = hole(continuum, radius)
        reached = plate["top.force_y"] / (20 * radius)
        case = f"{continuum}, R = {radius:g}"
        page.compare(f"{case}: Kε", plate["equator.strain_yy"] / 0.02, strain, 0.01)
        page.compare(f"{case}: Kσ", plate["equator.stress_yy"] / reached, stress, 0.005)
        page.compare(f"{case}: remote stress (MPa)", reached, remote, 0.0002)


def paper(page: Page) -> None:
    page.heading("The paper's hole", "Dillard, Forest and Ienny give one number for these cases, and describe the "
                 "rest. The strain along the ligament is uniform where Kε is 1.")
    page.table("Quantity", "Alveole", "The paper")
    classical = hole("classical", 1.0)["equator.strain_yy"]
    for radius, words in ((10.0, "almost the same"), (4.0, "lower, but still significant")):
        ratio = hole("micromorphic", radius)["equator.strain_yy"] / classical
        page.row(f"R = {radius:g}: Kε over the classical one", f"{ratio:.2f}", words)
    for radius in (1.0, 0.5):
        page.row(f"R = {radius:g}: Kε", f"{hole('micromorphic', radius)['equator.strain_yy'] / 0.02:.2f}",
                 "almost uniform")
    plate = hole("micromorphic", 1.0)
    page.row("R = 1: Kσ", f"{20 * plate['equator.stress_yy'] / plate['top.force_y']:.2f}", "1.2")
    page.text("The concentration fades as the hole shrinks, as in the paper. **Not reproduced**, here or by the "
              "independent program: the uniform strain at R = 1 and 0.5, and Kσ.")


def largest_difference(first: Run, second: Run) -> float:
    """Relative, over the results that are not zero but for rounding."""
    return max(abs(second[name] / value - 1) for name, value in first.results.items() if abs(value) > 1e-6)


def ranks(page: Page) -> None:
    page.comparisons("The hole on several ranks",
                     "`hole.prm`: the largest relative difference from one rank, over all results above 1e-6.")
    alone = run("micromorphic/hole.prm")
    for count in (2, 3):
        difference = largest_difference(alone, run("micromorphic/hole.prm", ranks=count))
        page.require(f"{count} ranks", difference, difference < 1e-7, "below 1e-7")


def steel(page: Page) -> None:
    page.comparisons("Steel plate", "`steel_plate.prm` against CalculiX 2.20 with C3D20R and CPE8R elements.")
    solid = run("micromorphic/steel_plate.prm")
    page.compare("three dimensions: `top.force_y` (N)", solid["top.force_y"], 427960, 0.003)
    page.compare("three dimensions: `pole.u_y` (mm)", solid["pole.u_y"], 0.3613, 0.01)
    plane = run("micromorphic/steel_plate.prm", "Micromorphic/Hypothesis=plane strain", *PLANE)
    page.compare("plane strain: `top.force_y` (N/mm)", plane["top.force_y"], 49378, 0.003)
    page.compare("plane strain: `pole.u_y` (mm)", plane["pole.u_y"], 0.353, 0.01)
    page.compare("plane strain: `top.force_y`, against an independent program", plane["top.force_y"], 49392, 0.003)

    page.comparisons("A thin plate", "The same plate with a half thickness of 0.2 mm, against plane stress.")
    sheet = run("micromorphic/steel_plate.prm", "Micromorphic/Hypothesis=plane stress", *PLANE)
    thin = run("micromorphic/steel_plate.prm", "Mesh/Plate with hole/Layers=1", define=["half_thickness=0.2"])
    page.compare("`top.force_y` per thickness (N/mm)", thin["top.force_y"] / 0.2, sheet["top.force_y"], 0.003)
    page.compare("`pole.u_y` (mm)", thin["pole.u_y"], sheet["pole.u_y"], 0.01)


def cosserat(page: Page) -> None:
    page.comparisons("Elastic Cosserat hole", "The stress concentration in `cosserat_hole.prm`, against the closed "
                     "form for an infinite plate that the file gives.")
    for ratio in (0.3, 1, 3, 10):
        z = ratio / 2 ** 0.5
        phi = 4 / (1.3 * (4 + z * z + 2 * z * k0(z) / k1(z)))
        plate = run("micromorphic/cosserat_hole.prm", define=[f"R={ratio}"])
        page.compare(f"R/lc = {ratio}", plate["equator.stress_yy"], (3 + phi) / (1 + phi), 0.005)


def validate(page: Page) -> None:
    nickel_foam(page)
    paper(page)
    ranks(page)
    steel(page)
    cosserat(page)
