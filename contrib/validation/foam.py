"""The foam solver against the paper, an independent program, and itself on large foams."""
import resource

from harness import Page, Run, run

KELVIN = "foam/kelvin_foam.prm"
VORONOI = "foam/voronoi_foam.prm"
SLENDER = "Foam/Strut/Theory=euler bernoulli"
REGULAR = ["Solid/Young modulus=23.42e9", "Foam/Kelvin/Inclined length=1", "Foam/Kelvin/Horizontal length=1",
           "Foam/Kelvin/Inclination=45", "Foam/Strut/Section=triangle", "Foam/Strut/Size=0.06"]
TAPERED = REGULAR + [SLENDER, "Foam/Strut/Area profile=86*s^4 + s^2 + 1", "Foam/Strut/Size=0.0408406"]
ELONGATED = ["Foam/Strut/Section=given", "Foam/Strut/Given/Area=102.4e-6",
             "Foam/Strut/Given/Second moment=1403e-12", "Foam/Strut/Given/Torsion constant=2806e-12"]
CUBIC = ["E_x", "nu_xy", "G_xy"]
TETRAGONAL = ["E_x", "E_z", "nu_xy", "nu_xz", "nu_zx", "G_xy", "G_yz"]

# The changes to kelvin_foam.prm, the results, and an independent program's values.
TABLES = {
    "Table 9, Euler-Bernoulli": (REGULAR + [SLENDER], CUBIC, [46383.8, 0.498203, 14968.7]),
    "Table 9, κ = 1": (REGULAR, CUBIC, [46163.2, 0.498212, 14922.7]),
    "Table 10, Euler-Bernoulli": (ELONGATED + [SLENDER], TETRAGONAL,
                                  [7.02828, 20.6776, 0.059890, 0.372794, 1.09678, 2.05713, 6.66372]),
    "Table 10, κ = 1": (ELONGATED, TETRAGONAL, [6.44547, 19.3277, 0.076702, 0.367680, 1.10254, 1.94016, 6.17757]),
    "Table 11, averaged": (TAPERED + ["Foam/Strut/Taper=averaged"], CUBIC, [19158.6, 0.498952, 6181.12]),
    "Table 11, exact": (TAPERED, CUBIC, [49274.9, 0.497304, 10206.2]),
}


def paper(page: Page) -> None:
    page.comparisons("The paper's cells", "The references come from an independent frame program. Moduli are in Pa, "
                     "and for table 10 in MPa. The [manual](../foam.md#the-paper) has the paper's own values.")
    for title, (assignments, names, references) in TABLES.items():
        result = run(KELVIN, *assignments)
        for name, reference in zip(names, references):
            page.compare(f"{title}: {name}", result[name], reference, 1e-5)


def strength(page: Page) -> None:
    page.comparisons("Strength and buckling of the regular Kelvin cell",
                     "`kelvin_strength.prm`. Strengths are in σy, against closed forms. Buckling stresses are in "
                     "EI/L⁴, against an independent program.")
    cell = run("foam/kelvin_strength.prm")
    block = run("foam/kelvin_strength.prm", "Foam/Cells=2, 2, 2", "Foam/Bloch divisions=0")
    for name, reference in {"yield_stress_zz": 1.3545e-4, "collapse_stress_zz": 2.3531e-4,
                            "yield_stress_hydrostatic": 2.7768e-3, "collapse_stress_hydrostatic": 2.7768e-3}.items():
        page.compare(name, cell[name] / 40, reference, 5e-3)
    unit = 2000 * 4.90874e-6
    for load, (one, eight, lowest) in {"zz": (4.6095, 3.2768, 3.2768), "hydrostatic": (1.870, 1.4477, 1.4364)}.items():
        page.compare(f"{load}, one box", cell[f"buckling_stress_{load}"] / unit, one, 5e-3)
        page.compare(f"{load}, 2 × 2 × 2 boxes", block[f"buckling_stress_{load}"] / unit, eight, 5e-3)
        wave = ", ".join(f"{cell[f'bloch_wave_{edge}_{load}']:.3g}" for edge in (1, 2, 3))
        page.compare(f"{load}, Bloch wave ({wave})", cell[f"bloch_buckling_stress_{load}"] / unit, lowest, 5e-3)
    page.text(f"The card's criterion misses the collapse surface by {100 * cell['yield_fit_misfit']:.1f} % (root mean "
              f"square), and by {100 * cell['yield_fit_largest_misfit']:.0f} % at most.")


def timed_foam(cells: int, *assignments: str) -> tuple[Run, float]:
    before = resource.getrusage(resource.RUSAGE_CHILDREN)
    result = run(VORONOI, "Foam/Voronoi/Samples=1", f"Foam/Voronoi/Cell count={cells}", *assignments)
    after = resource.getrusage(resource.RUSAGE_CHILDREN)
    return result, after.ru_utime + after.ru_stime - before.ru_utime - before.ru_stime


def voronoi(page: Page) -> None:
    page.comparisons("Random foams", "`voronoi_foam.prm`: 8 samples of 125 cells, averaged over the three axes. The "
                     "bounds are an independent program's mean and deviation on samples of its own.")
    result = run(VORONOI)
    young = sum(result[name] for name in ("E_x", "E_y", "E_z")) / 3 / 7
    shear = sum(result[name] for name in ("G_xy", "G_yz", "G_xz")) / 3 / 7
    page.require("E / Es ρ²", young, abs(young - 1.58) < 0.15, "1.58 ± 0.15")
    page.require("G / Es ρ²", shear, abs(shear - 0.53) < 0.03, "0.53 ± 0.03")
    page.compare("K / Es ρ", result["bulk_modulus"] / 700, 0.085, 0.03)

    page.comparisons("Large foams", "One sample, whole runs with their output, in CPU seconds on one core of an AMD "
                     "EPYC. 1,000 cells are factorised, and 10,000 are iterated.")
    direct, small = timed_foam(1000)
    iterated, _ = timed_foam(1000, "Foam/Linear solver=iterative")
    _, large = timed_foam(10000)
    memory = resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss / 1e6
    page.compare("E_x of 1,000 cells, iterated against factorised", iterated["E_x"], direct["E_x"], 1e-7)
    page.require("1,000 cells, s", small, small < 60, "< 60")
    page.require("10,000 cells, as a multiple of that", large / small, large < 20 * small, "< 20")
    page.require("10,000 cells, GB", memory, memory < 8, "< 8")


def validate(page: Page) -> None:
    paper(page)
    strength(page)
    voronoi(page)
