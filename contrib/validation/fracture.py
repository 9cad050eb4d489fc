"""The cracked panel: its peaks, adaptivity, and what refinement does to the band. Draws docs/images/fracture.svg."""
import matplotlib
from harness import ROOT, Page, Run, run
from matplotlib.figure import Figure

LIGAMENT, HALF_HEIGHT = 23, 35  # mm
ACROSS = "Micromorphic/Probes/Lines=across: 6, 0 to 6, 3"
JUST_PAST_THE_PEAK = ["Micromorphic/Loading/End time=0.8", "Micromorphic/Newton/Tolerance=1e-6"]


def panel(levels: int, *assignments: str, strain: float = 0.03) -> Run:
    return run("micromorphic/cracked_panel.prm", f"Mesh/Adaptivity/Levels={levels}", ACROSS, *assignments,
               define=[f"strain={strain}"])


def peak(result: Run) -> float:
    return result["top.peak_force_y"] / LIGAMENT


def band_width(result: Run) -> float:
    """Twice the height up to which the plastic strain exceeds half of its largest value."""
    strains = result.column("across", "plastic_strain")
    return 2 * max(y for y, strain in zip(result.column("across", "y"), strains) if strain >= max(strains) / 2)


def peaks(page: Page, rolling: Run, transverse: Run) -> None:
    page.comparisons("Peaks", "`cracked_panel.prm` against an independent program. The net stress is `top.force_y` "
                     "over the ligament, and d is the displacement of the top over the half height. TD is "
                     "`Orientation = 0` with `strain=0.075`.")
    for name, result, stress, strain in (("RD", rolling, 1.252, 0.0228), ("TD", transverse, 0.886, 0.0653)):
        page.compare(f"{name}: peak net stress (MPa)", peak(result), stress, 0.01)
        page.compare(f"{name}: d at the peak", result["top.displacement_at_peak_y"] / HALF_HEIGHT, strain, 0.04)
        fall = result["top.force_y"] / result["top.peak_force_y"]
        page.require(f"{name}: last load over the peak", fall, fall < 0.95, "below 0.95")
        jump = result["largest_remeshing_jump"]
        page.require(f"{name}: largest jump of the load at a remeshing", jump, jump < 0.005, "below 0.005")
    page.compare("RD: net stress at d = 0.03 (MPa)", rolling["top.force_y"] / LIGAMENT, 1.12, 0.01)


def other_panels(page: Page) -> None:
    page.comparisons("Other panels", "Along RD, against single runs of the independent program. The finest cells are "
                     "0.25 mm unless stated. The classical peak depends on the mesh, and the two programs' meshes "
                     "differ: it has 0.99 and 0.94 MPa where the next table has 0.5 and 0.25 mm.")
    coarse = panel(1, *JUST_PAST_THE_PEAK, strain=0.035)
    page.compare("cells of 0.5 mm: peak net stress (MPa)", peak(coarse), 1.255, 0.01)
    page.compare("cells of 0.5 mm: d at the peak", coarse["top.displacement_at_peak_y"] / HALF_HEIGHT, 0.0232, 0.04)
    longer = panel(2, "Material/Microdeformation/Length=0.1", strain=0.04)
    page.compare("`Length = 0.1`: peak net stress (MPa)", peak(longer), 1.42, 0.01)
    page.compare("net stress at d = 0.053 (MPa)", panel(2, strain=0.053)["top.force_y"] / LIGAMENT, 0.34, 0.05)


def paper(page: Page, rolling: Run, transverse: Run) -> None:
    page.heading("The paper's cracked panel", "As in Dillard, Forest and Ienny, a finer mesh lowers the classical peak "
                 "and leaves the micromorphic one, and a greater length raises it. Their curves are not given as "
                 "numbers, nor is their softening function, so these results rest on Alveole's Gaussian.")
    page.table("Quantity", "Alveole", "The paper")
    ratio = transverse["top.displacement_at_peak_y"] / rolling["top.displacement_at_peak_y"]
    page.row("d at the peak, TD over RD", f"{ratio:.2f}", "almost 2")
    page.text("**Not reproduced**, here or by the independent program: this ratio.")


def adaptivity(page: Page, rolling: Run) -> None:
    page.comparisons("Adaptivity", "Along RD. The uniform mesh is `Mesh/Refinements = 3`, whose cells along the "
                     "ligament have the same 0.125 mm as the finest adaptive ones.")
    page.compare("peak with 4 levels, against 3", peak(panel(4, *JUST_PAST_THE_PEAK)), peak(rolling), 0.01)
    uniform = panel(0, "Mesh/Refinements=3", "Micromorphic/Fields every=1000", *JUST_PAST_THE_PEAK)
    page.compare("adaptive peak, against uniform", peak(rolling), peak(uniform), 0.005)
    share = max(rolling.column("history", "unknowns")) / uniform["unknowns"]
    page.require(f"most adaptive unknowns, over the uniform mesh's {uniform['unknowns']:.0f}", share, share <= 0.2,
                 "at most 0.2")


def draw(series: dict[str, list[Run]]) -> None:
    matplotlib.rcParams.update({"svg.fonttype": "none", "svg.hashsalt": "alveole"})
    figure = Figure(figsize=(9, 6), layout="constrained")
    for (curves, profiles), (continuum, runs) in zip(figure.subplots(2, 2).T, series.items()):
        for level, result in enumerate(runs):
            curves.plot([u / HALF_HEIGHT for u in result.column("history", "top.displacement_y")],
                        [force / LIGAMENT for force in result.column("history", "top.force_y")],
                        label=f"{0.5 ** level:g} mm")
            profiles.plot(result.column("across", "y"), result.column("across", "plastic_strain"))
        curves.set(title=continuum, xlabel="displacement over half height", ylabel="net stress (MPa)", ylim=(0, 1.35))
        curves.legend(title="finest cells", loc="lower right")
        profiles.set(xlabel="distance from the ligament (mm)", ylabel="plastic strain at x = 6 mm")
    figure.savefig(ROOT / "docs" / "images" / "fracture.svg", metadata={"Date": None, "Creator": None})


def mesh_dependence(page: Page, rolling: Run) -> None:
    classical = [panel(level, "Micromorphic/Continuum=classical", strain=strain)
                 for level, strain in enumerate((0.014, 0.011, 0.009, 0.007))]
    micromorphic = [panel(level) for level in range(3)] + [rolling]
    draw({"classical": classical, "micromorphic": micromorphic})
    page.heading("The band under refinement", "Along RD, each run to past its peak. The width is that of the plastic "
                 "strain at half its height, 1 mm ahead of the tip, at the end.")
    page.table("Finest cells (mm)", "Classical peak (MPa)", "Classical width (mm)", "Micromorphic peak (MPa)",
               "Micromorphic width (mm)")
    for level, pair in enumerate(zip(classical, micromorphic)):
        page.row(f"{0.5 ** level:g}", *(f"{measure(result):.4g}" for result in pair for measure in (peak, band_width)))
    page.comparisons("The last halving", "From 0.25 to 0.125 mm.")
    page.compare("micromorphic peak", peak(micromorphic[3]), peak(micromorphic[2]), 0.01)
    page.compare("micromorphic width", band_width(micromorphic[3]), band_width(micromorphic[2]), 0.05)
    for name, measure, limit in (("peak", peak, 0.98), ("width", band_width, 0.7)):
        ratio = measure(classical[3]) / measure(classical[2])
        page.require(f"classical {name}, fine over coarse", ratio, ratio < limit, f"below {limit}")


def validate(page: Page) -> None:
    rolling, transverse = panel(3), panel(3, "Material/Orientation=0", strain=0.075)
    peaks(page, rolling, transverse)
    other_panels(page)
    mesh_dependence(page, rolling)
    adaptivity(page, rolling)
    paper(page, rolling, transverse)
