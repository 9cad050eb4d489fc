"""Materials at one point, against an independent program, closed forms and the papers' tests."""
import math

from harness import Page, Run, run

TENSILE_TEST = "material_point/tensile_test.prm"
CORE_CRUSH = "material_point/core_crush.prm"
# Orientation, Young's modulus, stress at a strain of 0.05, and with softening the peak and its strain.
PULLS = {"RD": (90, 340.218, 1.38388, 1.8077, 0.0938), "45°": (45, 286.967, 0.87437, 1.2742, 0.1300),
         "TD": (0, 175.241, 0.69506, 1.0694, 0.1557)}
# The paper's Table 4: the peak and its strain.
TESTS = {"RD": ("1.65 ± 0.05", "0.097 ± 0.019"), "45°": ("1.33 ± 0.09", "0.121 ± 0.014"),
         "TD": ("1.10 ± 0.1", "0.173 ± 0.019")}
# Pull and lateral strain: the independent program, and the paper's Eq. 8 with its Table 1.
CONTRACTIONS = {("RD", "xx"): (0.485, "0.49; tests 0.40 ± 0.04 and 0.48 ± 0.04"), ("RD", "zz"): (0.467, "0.47"),
                ("TD", "xx"): (0.170, "0.17; tests 0.19 ± 0.02 and 0.17 ± 0.02"), ("TD", "zz"): (0.223, "0.22")}


def plastic_part(pull: Run, strain: str) -> float:
    """Of the last strain. The first step is elastic."""
    return pull[strain] - pull["stress_yy"] * pull.column("history", strain)[1] / pull.column("history", "stress_yy")[1]


def nickel_foam(page: Page) -> None:
    page.comparisons("The paper's nickel foam",
                     "`tensile_test.prm` along the rolling direction (RD), across it (TD) and between the two. The "
                     "references come from an independent program, which sampled the strain at the peak in steps. "
                     "The paper's peaks are the tests of its Table 4, and its contractions are from Eq. 8 and Table 1. "
                     "Stresses are in MPa.", "Dillard, Forest and Ienny")
    pulls = {}
    for name, (angle, modulus, stress, peak, strain) in PULLS.items():
        orientation = f"Material/Orientation={angle}"
        pull = pulls[name] = run(TENSILE_TEST, orientation)
        slope = pull.column("history", "stress_yy")[1] / pull.column("history", "strain_yy")[1]
        page.compare(f"{name}: Young's modulus", slope, modulus, 1e-4, "")
        page.compare(f"{name}: stress at 0.05", pull["stress_yy"], stress, 1e-3, "")
        softened = run(TENSILE_TEST, orientation, "Material/Softening=gaussian", define=["strain=0.3"])
        page.compare(f"{name}: peak stress", softened["peak_stress"], peak, 2e-3, TESTS[name][0])
        page.compare(f"{name}: strain at the peak", softened["strain_at_peak"], strain, 1e-2, TESTS[name][1])
    for (name, lateral), (reference, paper) in CONTRACTIONS.items():
        ratio = -plastic_part(pulls[name], f"strain_{lateral}") / plastic_part(pulls[name], "strain_yy")
        page.compare(f"{name}: plastic contraction, {lateral} over yy", ratio, reference, 3e-3, paper)
    page.compare("45°: shear strain at 0.05", pulls["45°"]["strain_xy"], -0.011438, 1e-3, "")
    single = run(TENSILE_TEST, "Material point/Steps=1")
    page.compare("TD: stress at 0.05 after one step", single["stress_yy"], PULLS["TD"][2], 1e-3, "")
    page.text("**Not reproduced:** the tests' peak along RD. The paper's own parameters put it 10 % too high. The "
              "other peaks, and the strains at all three, are within the tests' scatter.")


def core_crush(page: Page) -> None:
    page.comparisons("The paper's crushed core",
                     "`core_crush.prm`. The slow peak is the closed form √(2 E Y0); the other references come from an "
                     "independent program. Stresses are in MPa.", "Gornet, Marguet and Marckmann")
    for strain, stress in {0.3: 1.3044, 0.55: 1.8982, 0.6: 4.3316, 0.7: 16.906}.items():
        crushed = run(CORE_CRUSH, define=[f"strain={strain}"])
        page.compare(f"stress at {strain}", -crushed["stress_zz"], stress, 1e-3, "")
    page.compare("peak stress", crushed["peak_stress"], math.sqrt(2 * 128 * 0.06), 1e-3, "about 3.6, in a test")
    single = run(CORE_CRUSH, "Material point/Steps=1")
    page.compare("stress at 0.55 after one step", -single["stress_zz"], 1.8982, 1e-3, "")
    fast = run(CORE_CRUSH, "Material point/Duration=5e-5", define=["strain=0.05"])
    page.compare("peak stress at 1000/s", fast["peak_stress"], 3.953, 1e-3, "")
    page.text("**Not reproduced:** the test's peak. The paper's own parameters put it 9 % too high.")


def validate(page: Page) -> None:
    nickel_foam(page)
    core_crush(page)
