"""The honeycomb solver against independent shells, CalculiX, its own supercells and the paper."""
from harness import Page, Run, beside, run

NO_EXTRAS = ("Bloch divisions=0", "Combined load points=0")
ALL_SIX = "Buckling loads=xx, yy, zz, yz, xz, xy"
NAMES = ["E_x", "E_y", "E_z", "G_xy", "G_yz", "G_xz", "nu_xy",
         "buckling_stress_zz", "buckling_stress_yz", "buckling_stress_xz"]
TIGHT = {"E_z": 1e-3, "G_yz": 1e-3, "G_xz": 1e-3}

# The changes to nomex_core.prm, the references in the order of NAMES, and the tolerances other than 1 %.
Case = tuple[list[str], list[float], dict[str, float]]
SHELLS: dict[str, Case] = {
    "Hexagonal, between skins": (
        [], [3.283, 3.482, 85.00, 0.5970, 17.421, 11.412, 0.8870, 0.1779, 0.1742, 0.1010], TIGHT),
    "Hexagonal, hinged": (
        ["Faces=hinged"], [3.230, 3.422, 85.00, 0.5621, 17.414, 11.384, 0.8888, 0.1732, 0.1740, 0.1006], TIGHT),
    "Hexagonal, tall": (
        ["Faces=tall"], [0.051279, 0.051302, 85.00, 0.030752, 17.076, 11.384, 0.99846, 0.1734, 0.1670, 0.1002], TIGHT),
    "Over-expanded, between skins": (
        ["Wall angle=0"], [60.01, 3.511, 110.42, 0.0236, 11.433, 19.749, -0.0870, 0.2313, 0.1671, 0.1517],
        TIGHT | {"E_y": 0.02, "G_xy": 0.07}),
}
# A second peer for one of those cases, with 12 × 48 graded C3D20R elements on each wall.
ALSO_CALCULIX = {
    "Hexagonal, between skins": [3.293, 3.493, 85.00, 0.6015, 17.422, 11.413, 0.8867, 0.1782, 0.1746, 0.1012]}
CALCULIX: dict[str, Case] = {
    "Re-entrant, hinged": (
        ["Wall angle=-20", "Double wall length=5", "Height=6", "Faces=hinged"],
        [24.066, 18.5267, 112.676, 0.590344, 19.0334, 12.6716, -0.555212, 0.195201, 0.234781, 0.112852], TIGHT),
    "Under-expanded, with short double walls": (
        ["Wall angle=45", "Double wall length=1.5", "Height=5", "Wall thickness=0.03", "Solid/Poisson ratio=0.3"],
        [0.911969, 2.83844, 56.7036, 1.70793, 14.4479, 7.09697, 0.531222, 0.0432396, 0.0500158, 0.0272146], TIGHT),
}


def nomex(*changes: str) -> Run:
    return run("honeycomb/nomex_core.prm", *(change if "/" in change else f"Honeycomb/{change}" for change in changes))


def against(page: Page, cases: dict[str, Case], source: str) -> None:
    for title, (changes, references, tolerances) in cases.items():
        result = nomex(*NO_EXTRAS, *changes)
        changed = "".join(f", `{change}`" for change in changes)
        page.comparisons(title, f"`nomex_core.prm`{changed}; the default mesh, with {result['unknowns']:.0f} unknowns. "
                         f"The references come from {source}.", *(["CalculiX 2.20"] if title in ALSO_CALCULIX else []))
        for i, (name, reference) in enumerate(zip(NAMES, references)):
            second = [beside(result[name], ALSO_CALCULIX[title][i])] if title in ALSO_CALCULIX else []
            page.compare(name, result[name], reference, tolerances.get(name, 0.01), *second)


def other_loads(page: Page) -> None:
    page.comparisons("Other loads and boxes", "`nomex_core.prm`, against the same independent shells.")
    result = nomex(*NO_EXTRAS, "Buckling loads=xx, yy, xy", "Stress=0, 0, -0.1779, 0, 0.1010, 0")
    for load, reference, tolerance in [("xx", 0.0399, 0.01), ("yy", 0.0852, 0.01), ("xy", 0.0196, 0.02)]:
        page.compare(f"buckling_stress_{load}", result[f"buckling_stress_{load}"], reference, tolerance)
    page.compare("factor on the zz and xz limits together", result["buckling_factor"], 0.645, 0.01)
    for faces, load, ratio, tolerance in [("skins", "xz", 0.991, 2e-3), ("tall", "xx", 0.80, 0.01)]:
        one, four = (nomex(*NO_EXTRAS, f"Faces={faces}", f"Buckling loads={load}", f"Cells={cells}")
                     for cells in ("1, 1", "2, 2"))
        name = f"buckling_stress_{load}"
        page.compare(f"{faces}: {name} of `Cells = 2, 2` over one box", four[name] / one[name], ratio, tolerance)


def several_cells(page: Page) -> None:
    page.comparisons("Modes over several cells", "The reference is Alveole's own supercell, which shares the element "
                     "with the search over Bloch waves, but not the cell, the arithmetic or the search.")
    for faces, load, cells in [("skins", "xz", "3, 1"), ("tall", "xx", "2, 2"), ("tall", "xy", "2, 2")]:
        common = ("Combined load points=0", f"Faces={faces}", f"Buckling loads={load}")
        one, block = nomex(*common), nomex(*common, *NO_EXTRAS, f"Cells={cells}")
        name = f"buckling_stress_{load}"
        page.compare(f"{faces}: bloch_{name} against `Cells = {cells}`", one[f"bloch_{name}"], block[name], 2e-3)
        page.require("the same over that of one box", one[f"bloch_{name}"] / one[name],
                     one[f"bloch_{name}"] <= one[name], "at most 1")
        page.compare("G_xy of that supercell against one box", block["G_xy"], one["G_xy"], 1e-7)


def paper(page: Page) -> None:
    page.heading("The paper's core",
                 "The over-expanded core of 4.8 mm and 29 kg/m³ of Gornet, Marguet and Marckmann, in their column of "
                 "minimal values, to which their other columns are nearly proportional. They give neither the wall "
                 "lengths nor the wall's material, so this is `nomex_core.prm` with `Wall angle=0`, scaled by "
                 "`Measured G_xz=14.6`. Their \"ν31\" is read as ν13. Moduli and stresses are in MPa.")
    scaled = ("Wall angle=0", "Measured G_xz=14.6", *NO_EXTRAS)
    skins, hinged = nomex(*scaled, "Buckling loads=none"), nomex(*scaled, "Faces=hinged", ALL_SIX)
    page.table("Table 1", "Alveole, between skins", "Independent shells", "The paper", "Its catalogue")
    for name, *others in [("E_x", "44.4", "44.5", ""), ("E_y", "2.60", "4.4", ""), ("E_z", "81.6", "79.4", ""),
                          ("G_xy", "0.017", "0.5", ""), ("G_yz", "8.45", "8.6", "9"), ("G_xz", "", "14.6", "14"),
                          ("nu_xy", "-0.087", "0.2606", ""), ("nu_yz", "0.013", "0.0219", ""),
                          ("nu_xz", "", "0.224", ""), ("wall_young_modulus", "2218", "not given", "")]:
        page.row(name, f"{skins[name]:.4g}", *others)
    page.table("Table 2", "Alveole, hinged", "Independent shells", "The paper", "Its catalogue")
    for load, *others in [("xx", "0.038", "0.185", ""), ("yy", "0.107", "0.282", ""), ("zz", "0.166", "0.39", "0.6"),
                          ("xy", "0.057", "0.72", ""), ("yz", "0.123", "0.25", "0.31"),
                          ("xz", "0.112", "0.33", "0.32")]:
        page.row(f"buckling_stress_{load}", f"{hinged[f'buckling_stress_{load}']:.3g}", *others)
    page.text("E_x, E_z, G_yz and nu_xz reproduce to about 3 %. **Not reproduced**, here or by the independent shells: "
              "E_y, G_xy, nu_xy, nu_yz, and all of Table 2, whose stresses are 2 to 13 times ours. Clamping the walls "
              "to the skins adds only a few per cent, so it does not explain the gap to the catalogue's strengths; the "
              "reserve after buckling and the resin may.")


def validate(page: Page) -> None:
    against(page, SHELLS, "an independent program with converged shells")
    other_loads(page)
    against(page, CALCULIX, "CalculiX 2.20, with 12 × 20 graded C3D20R elements on each wall")
    several_cells(page)
    paper(page)
