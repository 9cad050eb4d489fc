"""The three examples of Wu, Tsai and Lee against an independent program, the shock relation and the paper."""
from functools import cache

from harness import Page, Run, beside, run
from wall_pictures import draw_curves, draw_modes

CELLS = {
    "hexagons": (),
    "squares": ("Lattice/Type=square", "Lattice/Rows=18", "Lattice/Columns=73", "Lattice/Wall length=7",
                "Lattice/Wall thickness=0.3592"),
    "triangles": ("Lattice/Type=triangular", "Lattice/Wall length=6.9282", "Lattice/Wall thickness=0.2053"),
}
SPEEDS = (10, 25, 50, 100, 150, 200)  # m/s
INCLUSION_ROWS = {0: "", 2: "7, 15", 6: "3, 6, 9, 13, 16, 19"}
RUNS: dict[str, Run] = {}


def crush(label: str, example: str, *assignments: str, ranks: int = 1) -> Run:
    RUNS[label] = run(f"crushing/honeycomb_{example}.prm", "Crushing/Picture strain=0.05",
                      *(f"Crushing/{assignment}" for assignment in assignments), ranks=ranks)
    return RUNS[label]


@cache
def impact(cells: str, speed: int) -> Run:
    steadied = ("Platens/Friction=0.2", "Lattice/Imperfection=0.002") if speed < 50 else ()
    return crush(f"example 2, {cells}, {speed} m/s", "impact", f"Platens/Speed={1000 * speed}", *CELLS[cells],
                 *steadied)


def slow_compression(page: Page) -> None:
    page.comparisons("Example 1: slow compression",
                     "`honeycomb_compression.prm`. The references come from an independent program with other random "
                     "imperfections, for which the tolerances allow. Stresses are in MPa.")
    cases = [("first dimensions", (), 2.79, 0.142, 0.121, 0.73),
             ("second dimensions", ("Lattice/Wall length=5.49", "Lattice/Wall thickness=0.1194"),
              1.56, 0.0933, 0.078, 0.73),
             ("4 elements a wall", ("Lattice/Elements per wall=4",), 2.77, 0.138, 0.120, 0.67)]
    for label, assignments, modulus, peak, plateau, densification in cases:
        result = crush(f"example 1, {label}", "compression", *assignments)
        page.compare(f"{label}: modulus", result["initial_modulus"], modulus, 0.03)
        page.compare(f"{label}: peak", result["peak_stress"], peak, 0.03)
        page.compare(f"{label}: plateau", result["plateau_stress"], plateau, 0.08)
        page.compare(f"{label}: densification strain", result["densification_strain"], densification,
                     0.04 / densification)
    first = RUNS["example 1, first dimensions"]
    page.compare("first dimensions: absorbed energy, N·mm", first["absorbed_energy"], 1190, 0.08)
    page.compare("particles", first["particles"], 814, 0)


def impacts(page: Page) -> None:
    page.comparisons("Example 2: impact",
                     "`honeycomb_impact.prm`. Below 50 m/s the platens have a friction of 0.2 and the joints an "
                     "imperfection of 0.002, for the specimen would topple. The particle counts are the paper's.")
    for cells, particles in zip(CELLS, (8099, 4125, 6364)):
        page.compare(f"{cells}: particles", impact(cells, 100)["particles"], particles, 0)
    for cells, speed, plateau, tolerance, support, support_tolerance in [
            ("hexagons", 10, 0.60, 0.08, 0.61, 0.08), ("hexagons", 50, 1.37, 0.06, 0.59, 0.15),
            ("hexagons", 100, 3.63, 0.05, 0.69, 0.15), ("hexagons", 200, 12.4, 0.04, 0.63, 0.15),
            ("squares", 100, 3.8, 0.05, 1.3, 0.15), ("triangles", 100, 3.7, 0.05, 1.0, 0.15)]:
        result = impact(cells, speed)
        page.compare(f"{cells}, {speed} m/s: plateau", result["plateau_stress"], plateau, tolerance)
        page.compare(f"{cells}, {speed} m/s: support", result["support_plateau_stress"], support, support_tolerance)

    page.heading("The shock relation and the three cell types",
                 "Plateau stresses in MPa. The shock relation is the hexagons' support stress plus ρ₀V²/ε_d, with "
                 "ρ₀ = 2.75e-10 t/mm³ and ε_d = 0.93.")
    page.table("m/s", "Shock relation", *(cells.capitalize() for cells in CELLS))
    plateaus = {"shock relation": [impact("hexagons", speed)["support_plateau_stress"] + 2.75e-4 * speed**2 / 0.93
                                   for speed in SPEEDS]}
    plateaus |= {cells: [impact(cells, speed)["plateau_stress"] for speed in SPEEDS] for cells in CELLS}
    for i, speed in enumerate(SPEEDS):
        page.row(str(speed), *(f"{values[i]:.3g}" for values in plateaus.values()))
    draw_curves("crushing_speeds", {label: (list(map(float, SPEEDS)), values) for label, values in plateaus.items()},
                "o-", xlabel="Speed (m/s)", ylabel="Plateau stress (MPa)", yscale="log",
                yticks=[0.5, 1, 2, 5, 10], yticklabels=["0.5", "1", "2", "5", "10"])
    frictionless = run("crushing/honeycomb_impact.prm", "Crushing/Platens/Speed=25000",
                       "Crushing/Platens/Final strain=0.15")
    draw_modes("crushing_modes", [("X: 10 m/s, strain 0.15", impact("hexagons", 10), 3),
                                  ("V: 25 m/s, strain 0.15", frictionless, -1),
                                  ("I: 100 m/s, strain 0.3", impact("hexagons", 100), 6)])


def smoothed(values: list[float], half_width: int) -> list[float]:
    windows = (values[max(0, i - half_width):i + half_width + 1] for i in range(len(values)))
    return [sum(window) / len(window) for window in windows]


def count_peaks(values: list[float], prominence: float) -> int:
    """How often the values rise by `prominence` from a trough, and then fall by as much."""
    peaks, rising, extreme = 0, False, values[0]
    for value in values:
        extreme = max(extreme, value) if rising else min(extreme, value)
        if abs(value - extreme) > prominence:
            peaks, rising, extreme = peaks + rising, not rising, value
    return peaks


@cache
def with_lines(lines: int) -> Run:
    return crush(f"example 3, {lines} lines", "inclusions", f"Lattice/Inclusion rows={INCLUSION_ROWS[lines]}")


def inclusions(page: Page) -> None:
    page.comparisons("Example 3: lines of inclusions", "`honeycomb_inclusions.prm`, against the independent program.")
    results = {lines: with_lines(lines) for lines in INCLUSION_ROWS}
    finer = crush("example 3, 0 lines, 4 elements a wall", "inclusions", "Lattice/Inclusion rows=",
                  "Lattice/Elements per wall=4", "Platens/Final strain=0.6")
    page.compare("no lines, 4 elements a wall: plateau", finer["plateau_stress"], 0.0074, 0.08)
    page.compare("no lines: plateau", results[0]["plateau_stress"], 0.0083, 0.08)
    seeds = [results[0]["densification_strain"]]
    seeds += [crush(f"example 3, 0 lines, seed {seed}", "inclusions", "Lattice/Inclusion rows=",
                    f"Lattice/Seed={seed}")["densification_strain"] for seed in (2, 3, 4)]
    mean = sum(seeds) / len(seeds)
    page.row(f"no lines: densification strain, mean of four seeds ({min(seeds):.2f} to {max(seeds):.2f})",
             f"{mean:.6g}", "0.75", f"{100 * (mean / 0.75 - 1):+.2g} %", "not judged")
    page.compare("2 lines: plateau", results[2]["plateau_stress"], 0.0096, 0.08)
    page.compare("2 lines: densification strain", results[2]["densification_strain"], 0.59, 0.04 / 0.59)
    strains = [result["densification_strain"] for result in results.values()]
    page.require("6 lines: densification strain", strains[2], strains[0] > strains[1] > strains[2],
                 "earlier with more lines")

    page.text("The plain honeycomb's stress has hardly begun to rise at a strain of 0.8, so its densification strain "
              "falls on a chance dip of the curve. The reference is a single run.")


def closed_forms(page: Page) -> None:
    page.heading("Gibson and Ashby's formulas", "They hold for an endless honeycomb of slender walls with ideal "
                 "hinges, so they are not judged. In MPa. The tests in `tests/solvers/crushing/mechanics_test.cc` hold "
                 "single beams to the elastica and to the plastic hinge.")
    page.table("Quantity", "Alveole", "Formula")
    for quantity, value, formula in [
            ("example 1: modulus, (4/√3)(h/L)³ E", RUNS["example 1, first dimensions"]["initial_modulus"], 2.89),
            ("example 2, 10 m/s: plateau, (2/3)(h/L)² σy", impact("hexagons", 10)["plateau_stress"], 0.65),
            ("example 3, no lines: the same", with_lines(0)["plateau_stress"], 0.0091)]:
        page.row(quantity, f"{value:.3g}", beside(value, formula))


def paper(page: Page) -> None:
    page.heading("The paper's examples", "Wu, Tsai and Lee give their stresses as plots only. These are the figures of "
                 "their text.")
    first = RUNS["example 1, first dimensions"]
    page.table("Example 1, first dimensions", "Alveole", "The paper")
    peak = first.column("history", "stress").index(first["peak_stress"])
    page.row("strain at the first peak", f"{first.column('history', 'strain')[peak]:.2g}", "about 0.07")
    page.row("densification strain", f"{first['densification_strain']:.3g}", "about 0.7")

    page.text("Example 3, with seed 1. A peak rises and falls by the plain honeycomb's plateau stress, before "
              "densification, in the stress averaged over ±0.005 of strain.")
    results = {lines: with_lines(lines) for lines in INCLUSION_ROWS}
    page.table("Lines", "Densification, mm", "The paper's", "Peaks", "The paper's")
    curves = {}
    for (lines, result), travel in zip(results.items(), (120, 100, 85)):
        stress = smoothed(result.column("history", "stress"), 5)
        curves[f"{lines} lines"] = (result.column("history", "displacement"), stress)
        peaks = count_peaks(stress[:round(1000 * result["densification_strain"])], results[0]["plateau_stress"])
        page.row(str(lines), f"{result['densification_strain'] * result['height']:.0f}", str(travel),
                 str(peaks), str(lines))
    draw_curves("crushing_inclusions", curves, "-", xlabel="Travel (mm)", ylabel="Stress (MPa)", ylim=(0, 0.06))
    page.text("In example 2 triangles are the strongest below 40 m/s, as in the paper. **Not reproduced:** above that "
              "speed it has squares and triangles well below hexagons, which neither Alveole nor the independent "
              "program finds. In example 3, two lines give no peak that stands out, and six lines densify earlier than "
              "there; the rows of the lines and the build of an inclusion are assumptions.")


def ranks(page: Page) -> None:
    page.comparisons("Impact on several ranks",
                     "Example 2 at 100 m/s, against one rank. Collapse is chaotic, so round-off grows until "
                     "runs differ as they do with another seed. The short run, with an imperfection of 0.02, ends at "
                     "a strain of 0.03, when the first cells have closed.")
    short = ("Platens/Final strain=0.03", "Lattice/Imperfection=0.02")
    one = crush("example 2, short", "impact", *short)
    for count in (2, 3):
        several = crush(f"example 2, short, {count} ranks", "impact", *short, ranks=count)
        difference = max(abs(a / b - 1) for a, b in zip(*(r.column("history", "stress") for r in (several, one))))
        page.require(f"{count} ranks, short: largest relative difference of the stress", difference,
                     difference < 1e-8, "< 1e-8")
        whole = crush(f"example 2, {count} ranks", "impact", ranks=count)
        page.compare(f"{count} ranks: plateau", whole["plateau_stress"], impact("hexagons", 100)["plateau_stress"],
                     0.03)
    again = run("crushing/honeycomb_impact.prm", "Crushing/Picture strain=0.05", ranks=2)
    differing = sum(value != again[name] for name, value in RUNS["example 2, 2 ranks"].results.items())
    page.require("2 ranks again: results that differ in any digit", differing, differing == 0, "none")


def checks(page: Page) -> None:
    page.heading("The runs' own checks", "No run may have a crossing, or an energy error of 1 %.")
    page.table("Run", "Crossings", "Energy error", "Largest penetration")
    for label, result in sorted(RUNS.items(), key=lambda item: item[0].split(",")[0]):
        page.row(label, f"{result['wall_crossings']:.0f}" + page.verdict(result["wall_crossings"] == 0),
                 f"{result['energy_error']:.1e}" + page.verdict(result["energy_error"] < 0.01),
                 f"{result['largest_penetration']:.2g}")


def validate(page: Page) -> None:
    slow_compression(page)
    impacts(page)
    inclusions(page)
    closed_forms(page)
    paper(page)
    ranks(page)
    checks(page)
