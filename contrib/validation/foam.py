"""The foam solver against the paper, an independent program, and itself on large foams."""
import sys

from harness import ROOT, Page, beside, run

sys.path.append(str(ROOT / "contrib" / "benchmarks"))
from measuring import alveole  # noqa: E402

KELVIN = "foam/kelvin_foam.prm"
ROUND_STRUTS = "foam/kelvin_strength.prm"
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
    "Table 11, uniform": (REGULAR + [SLENDER], CUBIC, [46383.8, 0.498203, 14968.7]),
    "Table 11, averaged": (TAPERED + ["Foam/Strut/Taper=averaged"], CUBIC, [19158.6, 0.498952, 6181.12]),
    "Table 11, exact": (TAPERED, CUBIC, [49274.9, 0.497304, 10206.2]),
}
FINITE_ELEMENTS = {
    "Table 9, Euler-Bernoulli": [46700, 0.498, 14900],
    "Table 9, κ = 1": [46600, 0.498, 14800],
    "Table 10, Euler-Bernoulli": [7.09, 20.63, 0.0588, 0.3745, 1.0934, 2.07, 6.74],
    "Table 10, κ = 1": [6.5, 19.28, 0.0757, 0.3694, 1.0991, 1.95, 6.25],
    "Table 11, uniform": [46402, 0.4975, 14920],
    "Table 11, averaged": [19172, 0.4989, 6183],
    "Table 11, exact": [19172, 0.4989, 6183],
}
ANALYTICAL = {"Table 9, Euler-Bernoulli": [46400, 0.497, 14900],
              "Table 10, Euler-Bernoulli": [7.07, 20.8, 0.0598, 0.373, 1.09, 2.06, 6.66]}
# E/Es, ν and G/Es of an independent program, for Euler-Bernoulli and for Timoshenko beams. A cubic lattice has ν = 0.
LATTICES = {
    "cubic": ([7.8540e-3, 0, 2.9452e-5], [7.8540e-3, 0, 2.8818e-5]),
    "bcc": ([1.5247e-4, 0.49440, 4.5515e-3], [1.4920e-4, 0.49452, 4.5511e-3]),
    "octet": ([7.5525e-3, 0.33001, 5.5953e-3], [7.5494e-3, 0.33008, 5.5944e-3]),
    "kelvin": ([4.1342e-5, 0.49256, 1.3634e-5], [4.0459e-5, 0.49271, 1.3440e-5]),
}


def paper(page: Page) -> None:
    page.comparisons("The paper's cells", "The references come from an independent frame program. The last columns "
                     "are those of Thiyagasundaram, Sankar and Arakere, with Alveole's difference from them. The "
                     "regular cell of tables 9 and 11 has L = 1 mm, triangles of side 0.06 mm, Es = 23.42 GPa and "
                     "ν = 0.33, and its moduli are in Pa. The elongated one of table 10 is `kelvin_foam.prm` with the "
                     "paper's A, I and J, in MPa.", "The paper's finite elements", "Its closed forms")
    results = {title: run(KELVIN, *assignments) for title, (assignments, _, _) in TABLES.items()}
    for title, (_, names, references) in TABLES.items():
        for i, (name, reference) in enumerate(zip(names, references)):
            value = results[title][name]
            published = (column[title][i] if title in column else None for column in (FINITE_ELEMENTS, ANALYTICAL))
            page.compare(f"{title}: {name}", value, reference, 1e-5, *(beside(value, entry) for entry in published))
    for title, reference, printed in (("Table 9, κ = 1", 0.0016534, 0.001653), ("Table 10, κ = 1", 0.031053, 0.0345)):
        density = results[title]["relative_density"]
        page.compare(f"{title}: relative_density", density, reference, 1e-4, beside(density, printed), "")
    page.text("**Not reproduced:** the paper's finite element values to their printed digits; the elongated cell's "
              "density; and its conclusion that a taper divides both moduli by 2.4. That follows only from its Eq. 15 "
              "(`Taper = averaged`), which is wrong for bending. See the [errata](foam.md#errata-of-the-paper).")


def lattices(page: Page) -> None:
    page.comparisons("Other lattices", "Against the same program. Round struts of radius 0.05 and length 1, with "
                     "Es = 1 and ν = 0.3, along the cube's axes. The last rows are `kelvin_foam.prm` as it stands, "
                     "in MPa.")
    for lattice, rows in LATTICES.items():
        for theory, references in zip(("Euler-Bernoulli", "Timoshenko"), rows):
            result = run(ROUND_STRUTS, f"Foam/Lattice={lattice}", "Solid/Young modulus=1", "Foam/Buckling loads=none",
                         "Foam/Yield surface points=0", f"Foam/Strut/Theory={theory.replace('-', ' ')}")
            for name, reference in zip(CUBIC, references):
                if reference != 0:
                    page.compare(f"{lattice}, {theory}: {name}", result[name], reference, 1e-4)
    shipped = run(KELVIN)
    for name, reference in {"E_x": 6.44554, "E_z": 19.3279, "G_xy": 1.91878, "G_yz": 5.89979}.items():
        page.compare(f"`kelvin_foam.prm`: {name}", shipped[name], reference, 1e-5)


def strength(page: Page) -> None:
    page.comparisons("Strength and buckling of the regular Kelvin cell",
                     "`kelvin_strength.prm`. Strengths are in σy, against closed forms. Buckling stresses are in "
                     "EI/L⁴, against an independent program.")
    cell = run(ROUND_STRUTS)
    block = run(ROUND_STRUTS, "Foam/Cells=2, 2, 2", "Foam/Bloch divisions=0")
    for name, reference in {"yield_stress_zz": 1.3545e-4, "collapse_stress_zz": 2.3531e-4,
                            "yield_stress_hydrostatic": 2.7768e-3, "collapse_stress_hydrostatic": 2.7768e-3}.items():
        page.compare(name, cell[name] / 40, reference, 5e-3)
    unit = 2000 * 4.90874e-6
    for load, (one, eight, lowest) in {"zz": (4.6095, 3.2768, 3.2768), "hydrostatic": (1.870, 1.4477, 1.4364)}.items():
        page.compare(f"{load}, one box", cell[f"buckling_stress_{load}"] / unit, one, 5e-3)
        page.compare(f"{load}, 2 × 2 × 2 boxes", block[f"buckling_stress_{load}"] / unit, eight, 5e-3)
        wave = ", ".join(f"{cell[f'bloch_wave_{edge}_{load}']:.3g}" for edge in (1, 2, 3))
        page.compare(f"{load}, Bloch wave ({wave})", cell[f"bloch_buckling_stress_{load}"] / unit, lowest, 5e-3)
    page.text("Alveole's buckling is linear. Following the deformation before it, the independent program finds 2.57 "
              "under zz, at a strain of 0.49, and 1.440 under pressure.")
    page.text(f"The card's criterion misses the collapse surface by {100 * cell['yield_fit_misfit']:.1f} % (root mean "
              f"square), and by {100 * cell['yield_fit_largest_misfit']:.0f} % at most.")


def voronoi(page: Page) -> None:
    page.comparisons("Random foams", "`voronoi_foam.prm`: 8 samples of 125 cells, averaged over the three axes. The "
                     "bounds are an independent program's mean and deviation on samples of its own. The regular Kelvin "
                     "cell has the same struts and density.")
    result = run(VORONOI)
    young = sum(result[name] for name in ("E_x", "E_y", "E_z")) / 3 / 7
    shear = sum(result[name] for name in ("G_xy", "G_yz", "G_xz")) / 3 / 7
    page.require("E / Es ρ²", young, abs(young - 1.58) < 0.15, "1.58 ± 0.15")
    page.require("G / Es ρ²", shear, abs(shear - 0.53) < 0.03, "0.53 ± 0.03")
    page.compare("K / Es ρ", result["bulk_modulus"] / 700, 0.085, 0.03)
    regular = run(VORONOI, "Foam/Lattice=kelvin")
    page.compare("Kelvin: E / Es ρ²", regular["E_x"] / 7, 0.994, 2e-3)
    page.compare("Kelvin: G / Es ρ²", regular["G_xy"] / 7, 0.318, 2e-3)
    page.compare("Kelvin: K / Es ρ", regular["bulk_modulus"] / 700, 1 / 9, 2e-3)


def large_foams(page: Page) -> None:
    page.comparisons("Large foams", "One sample, whole runs with their output, in CPU seconds on one core of an AMD "
                     "EPYC. 1,000 cells are factorised, and 10,000 are iterated. Memory is the peak, by GNU time.")
    thousand = ["Foam/Voronoi/Samples=1", "Foam/Voronoi/Cell count=1000"]
    direct, small = alveole(VORONOI, thousand)
    iterated = run(VORONOI, *thousand, "Foam/Linear solver=iterative")
    _, large = alveole(VORONOI, ["Foam/Voronoi/Samples=1", "Foam/Voronoi/Cell count=10000"])
    assert large.megabytes is not None
    page.compare("E_x of 1,000 cells, iterated against factorised", iterated["E_x"], direct["E_x"], 1e-7)
    page.require("1,000 cells, s", small.cpu, small.cpu < 60, "< 60")
    page.require("10,000 cells, as a multiple of that", large.cpu / small.cpu, large.cpu < 20 * small.cpu, "< 20")
    page.require("10,000 cells, GB", large.megabytes / 1024, large.megabytes < 8 * 1024, "< 8")


def validate(page: Page) -> None:
    paper(page)
    lattices(page)
    strength(page)
    voronoi(page)
    large_foams(page)
