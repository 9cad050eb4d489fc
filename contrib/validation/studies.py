"""The shipped studies against independent values. Also draws docs/images/size_effect.svg."""
import math

from harness import ROOT, Page, run

STRAIN = 0.02
CLASSICAL = 6.81
CONCENTRATIONS = {10: 6.55, 4: 5.65, 2: 4.39, 1: 2.93, 0.5: 1.80}
CRUSH_LAW = {"Core crush/Damage threshold": 0.06, "Core crush/Critical energy": 0.01,
             "Core crush/Plateau modulus": 2.42, "Core crush/Densification modulus": 450,
             "Core crush/Densification exponent": 0.54}
NICKEL_FOAM = {"Voce/Initial yield stress": 0.3, "Voce/Saturation stresses[1]": 0.51, "Voce/Rates[1]": 611,
               "Voce/Saturation stresses[2]": 7442, "Microdeformation/Length": 0.16}


def size_effect_figure(radii: list[float], concentrations: list[float], classical: float) -> str:
    def x(radius: float) -> float:
        return round(100 + 500 * math.log(radius / 0.5) / math.log(20), 1)

    def y(concentration: float) -> float:
        return round(300 - 40 * (concentration - 1), 1)

    def text(left: float, top: float, words: str, more: str = "") -> str:
        return f'<text x="{left}" y="{top}" {more}>{words}</text>'

    def line(path: str, colour: str, more: str = "") -> str:
        return f'<path d="{path}" stroke="{colour}" fill="none" {more}/>'

    points = [(x(radius), y(value)) for radius, value in zip(radii, concentrations)]
    parts = ['<rect width="660" height="360" fill="#fff"/>']
    parts += [line(f"M70 {y(k)}H630", "#e3e7ec") + text(56, y(k) + 5, str(k)) for k in range(1, 8)]
    parts += [line(f"M{x(r)} 40V300", "#e3e7ec") + text(x(r), 320, f"{r:g}") for r in radii]
    parts += [line("M70 40V300H630", "#8a94a0"),
              line(f"M70 {y(classical)}H630", "#d9601a", 'stroke-width="2" stroke-dasharray="7 5"'),
              line("M" + " ".join(f"{left} {top}" for left, top in points), "#1f5fa8", 'stroke-width="2.5"')]
    parts += [f'<circle cx="{left}" cy="{top}" r="5" fill="#1f5fa8"/>' for left, top in points]
    parts += [text(170, y(classical) + 20, "classical continuum", 'fill="#d9601a"'),
              text(430, y(3.5), "micromorphic, length 0.1 mm", 'fill="#1f5fa8"'),
              text(350, 346, "Radius of the hole (mm)"),
              text(-170, 28, "Strain concentration", 'transform="rotate(-90)"'),
              text(350, 24, "In nickel foam, a smaller hole concentrates less strain", 'font-weight="bold"')]
    return ('<svg xmlns="http://www.w3.org/2000/svg" width="660" height="360" viewBox="0 0 660 360" fill="#1c2530" '
            'font-family="sans-serif" font-size="14" text-anchor="middle">\n' + "\n".join(parts) + "\n</svg>\n")


def size_effect(page: Page) -> None:
    page.comparisons("Size effect", "`size_effect.prm`: the strain at the hole's equator over the remote strain. The "
                     "references come from an independent program.")
    sweep = run("studies/size_effect.prm")
    radii = sweep.column("study", "R")
    concentrations = [strain / STRAIN for strain in sweep.column("study", "equator.strain_yy")]
    for radius, concentration in zip(radii, concentrations):
        page.compare(f"R = {radius:g}", concentration, CONCENTRATIONS[radius], 0.01)
    classical = run("micromorphic/hole.prm", "Micromorphic/Continuum=classical")["equator.strain_yy"] / STRAIN
    page.compare("classical", classical, CLASSICAL, 0.01)
    (ROOT / "docs" / "images").mkdir(exist_ok=True)
    (ROOT / "docs" / "images" / "size_effect.svg").write_text(size_effect_figure(radii, concentrations, classical))


def convergence(page: Page) -> None:
    page.comparisons("Convergence", "`convergence.prm` refines the mesh, and keeps the 20 load steps.")
    study = run("studies/convergence.prm")
    page.compare("extrapolated strain concentration", study["equator.strain_yy.extrapolated"] / STRAIN,
                 CONCENTRATIONS[1], 0.005)
    estimate = study["equator.strain_yy.error_estimate"]
    page.require("its error estimate", estimate, estimate < 0.005, "below 0.005")


def length(page: Page) -> None:
    page.comparisons("Characteristic length", "`fit_length.prm`, from 0.1 mm, on data from an independent program.")
    fit = run("studies/fit_length.prm")
    page.compare("length (mm)", fit["fitted.Material/Microdeformation/Length"], 0.16, 0.02)
    page.require("runs", fit["runs"], fit["runs"] <= 15, "at most 15")


def identification(page: Page, title: str, example: str, truths: dict[str, float]) -> None:
    fit = run("studies/" + example)
    page.heading(title, f"`{example}`, on synthetic curves with 1 % noise, takes {fit['evaluations']:.0f} evaluations.")
    page.table("Parameter", "Fitted", "True", "Standard error", "Standard errors apart (at most 3)")
    for name, truth in truths.items():
        value, error = fit["fitted.Material/" + name], fit["standard_error.Material/" + name]
        distance = abs(value - truth) / error
        page.row(name, f"{value:.5g}", f"{truth:g}", f"{error:.2g}", f"{distance:.1f}" + page.verdict(distance <= 3))


def validate(page: Page) -> None:
    size_effect(page)
    convergence(page)
    length(page)
    identification(page, "Core crush law", "fit_core_crush.prm", CRUSH_LAW)
    identification(page, "Nickel foam's hardening and length", "fit_nickel_foam.prm", NICKEL_FOAM)
