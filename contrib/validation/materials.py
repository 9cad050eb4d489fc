"""Materials at one point, against an independent program and closed forms."""
import math

from harness import Page, run

TENSILE_TEST = "material_point/tensile_test.prm"
CORE_CRUSH = "material_point/core_crush.prm"
# Orientation, stress at a strain of 0.05, and with softening the peak and its strain.
PULLS = {"RD": (90, 1.38388, 1.8077, 0.0938), "45°": (45, 0.87437, 1.2742, 0.1300), "TD": (0, 0.69506, 1.0694, 0.1557)}


def nickel_foam(page: Page) -> None:
    page.comparisons("Nickel foam in tension",
                     "`tensile_test.prm` along the rolling direction (RD), across it (TD) and between the two. The "
                     "references come from an independent program, which sampled the strain at the peak in steps. "
                     "Stresses are in MPa.")
    for name, (angle, stress, peak, strain) in PULLS.items():
        orientation = f"Material/Orientation={angle}"
        page.compare(f"{name}: stress at 0.05", run(TENSILE_TEST, orientation)["stress_yy"], stress, 1e-3)
        softened = run(TENSILE_TEST, orientation, "Material/Softening=gaussian", define=["strain=0.3"])
        page.compare(f"{name}: peak stress", softened["peak_stress"], peak, 2e-3)
        page.compare(f"{name}: strain at the peak", softened["strain_at_peak"], strain, 1e-2)
    sheared = run(TENSILE_TEST, "Material/Orientation=45")
    page.compare("45°: shear strain at 0.05", sheared["strain_xy"], -0.011438, 1e-3)
    single = run(TENSILE_TEST, "Material point/Steps=1")
    page.compare("TD: stress at 0.05 after one step", single["stress_yy"], PULLS["TD"][1], 1e-3)
    page.text("The tests of Dillard, Forest and Ienny peak at 1.65 MPa (RD), 1.33 MPa (45°) and 1.10 MPa (TD). Their "
              "own parameters thus put RD 10 % too high.")


def core_crush(page: Page) -> None:
    page.comparisons("Crushed aramid core",
                     "`core_crush.prm`. The slow peak is the closed form √(2 E Y0); the other references come from an "
                     "independent program. Stresses are in MPa.")
    for strain, stress in {0.3: 1.3044, 0.55: 1.8982, 0.6: 4.3316, 0.7: 16.906}.items():
        crushed = run(CORE_CRUSH, define=[f"strain={strain}"])
        page.compare(f"stress at {strain}", -crushed["stress_zz"], stress, 1e-3)
    page.compare("peak stress", crushed["peak_stress"], math.sqrt(2 * 128 * 0.06), 1e-3)
    page.compare("stress at 0.55 after one step", -run(CORE_CRUSH, "Material point/Steps=1")["stress_zz"], 1.8982, 1e-3)
    fast = run(CORE_CRUSH, "Material point/Duration=5e-5", define=["strain=0.05"])
    page.compare("peak stress at 1000/s", fast["peak_stress"], 3.953, 1e-3)


def validate(page: Page) -> None:
    nickel_foam(page)
    core_crush(page)
