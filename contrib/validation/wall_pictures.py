"""Reads the walls of a one-rank crushing run from its VTU files, and draws the manual's figures."""
import base64
import struct
import xml.etree.ElementTree as ElementTree
import zlib
from array import array
from pathlib import Path
from typing import Any

from harness import ROOT, Run

TYPE_CODES = {"Float64": "d", "Float32": "f", "Int32": "i", "UInt8": "B"}
Segment = list[tuple[float, float]]


def decode(text: str, kind: str) -> list[float]:
    blocks = struct.unpack("<Q", base64.b64decode(text[:12])[:8])[0]
    header_length = (8 * (3 + blocks) + 2) // 3 * 4
    data = base64.b64decode(text[header_length:])
    values = array(TYPE_CODES[kind])
    for size in struct.unpack(f"<{3 + blocks}Q", base64.b64decode(text[:header_length]))[3:]:
        values.frombytes(zlib.decompress(data[:size]))
        data = data[size:]
    return list(values)


def read_frame(folder: Path, frame: int) -> dict[str, list[float]]:
    file = sorted((folder / "solution").glob("*.vtu"))[frame]
    return {item.attrib["Name"]: decode((item.text or "").strip(), item.attrib["type"])
            for item in ElementTree.parse(file).iter("DataArray")}


def segments(fields: dict[str, list[float]]) -> list[Segment]:
    place = [start + shift for start, shift in zip(fields["points"], fields["displacement"])]
    ends = [(place[3 * int(point)], place[3 * int(point) + 1]) for point in fields["connectivity"]]
    return [ends[i:i + 2] for i in range(0, len(ends), 2)]


def new_figure(width: float, height: float) -> Any:
    from matplotlib.figure import Figure
    return Figure(figsize=(width, height), dpi=100, layout="constrained")


def save(figure: Any, name: str) -> None:
    from PIL import Image
    file = ROOT / "docs" / "images" / f"{name}.png"
    file.parent.mkdir(exist_ok=True)
    figure.savefig(file)
    Image.open(file).convert("RGB").quantize(48).save(file, optimize=True)


def draw_modes(name: str, panels: list[tuple[str, Run, int]]) -> None:
    """One frame below another, turned so that the moving platen is on the left."""
    from matplotlib.collections import LineCollection
    figure = new_figure(9, 2.5 * len(panels))
    for axes, (title, run, frame) in zip(figure.subplots(len(panels)), panels):
        walls = [[(run["height"] - y, x) for x, y in wall] for wall in segments(read_frame(run.folder, frame))]
        axes.add_collection(LineCollection(walls, colors="#1b3a57", linewidths=0.5))
        axes.set(title=title, aspect="equal", xlim=(0, run["height"] + 2), ylim=(-18, run["width"] + 18))
        axes.axis("off")
    save(figure, name)


def draw_curves(name: str, curves: dict[str, tuple[list[float], list[float]]], style: str, **settings: Any) -> None:
    figure = new_figure(7, 4)
    axes = figure.subplots()
    for label, (x, y) in curves.items():
        axes.plot(x, y, style, label=label)
    axes.set(**settings)
    axes.grid(alpha=0.3)
    axes.legend()
    save(figure, name)
