"""Pages of invented makers, printed as real ones are. `python tests/support/pages.py` rewrites the example's PDF."""

import math
from pathlib import Path

import numpy as np
import pypdfium2
from PIL import Image, ImageFilter
from reportlab.lib.styles import getSampleStyleSheet
from reportlab.platypus import PageBreak, Paragraph, SimpleDocTemplate, Spacer, Table

ROOT = Path(__file__).parents[2]
TORQUES = {"CV10": 780, "CV20": 1550, "CV30": 3100}
RATIOS = (8.12, 9.87, 12.31, 15.9, 19.64)
GRID = (("GRID", (0, 0), (-1, -1), 0.4, "black"),)
DIMENSIONS = [
    [
        "Size",
        "Ratio",
        "d1",
        "l1",
        "d2",
        "l2",
        "E",
        "h",
        "H",
        "L",
        "e",
        "G",
        "W",
        "b",
        "c",
        "m",
        "n",
        "x",
        "s",
        "t",
        "kg",
    ],
    [10, "8-12.5", "24 k6", 50, "50 k6", 90, 200, 130, 285, 470, 145, 105, 220, 180, 50, 340, 30, 85, 14, 22, 65],
    ["", "15-20", "19 k6", 40, *[""] * 17],
    [20, "8-12.5", "30 k6", 60, "60 m6", 110, 250, 160, 350, 585, 180, 130, 270, 220, 62, 425, 38, 105, 18, 28, 125],
    ["", "15-20", "24 k6", 50, *[""] * 17],
    [30, "8-12.5", "38 k6", 80, "75 m6", 140, 315, 200, 440, 735, 225, 160, 335, 275, 78, 535, 48, 130, 22, 35, 240],
    ["", "15-20", "30 k6", 60, *[""] * 17],
]


def torque(size, ratio):
    return round(TORQUES[size] * min(0.8 + ratio / 60, 1), -1)


def power(torque_nm, ratio, input_rpm, efficiency=0.96):
    return float(f"{torque_nm * input_rpm / ratio * 2 * math.pi / 60 / 1000 / efficiency:.3g}")


def rating_rows(input_rpm=1450):
    """Size, ratio, output speed, torque, power and radial load in kN."""
    return [
        [
            size,
            ratio,
            round(input_rpm / ratio),
            f"{torque(size, ratio):g}",
            power(torque(size, ratio), ratio, input_rpm),
            round(math.sqrt(TORQUES[size]) * ratio ** (1 / 3) / 8, 1),
        ]
        for size in TORQUES
        for ratio in RATIOS
    ]


def table(rows, style=GRID, size=8, **options):
    common = [("FONTSIZE", (0, 0), (-1, -1), size), ("ALIGN", (0, 0), (-1, -1), "CENTER")]
    return Table(rows, style=[*common, ("VALIGN", (0, 0), (-1, -1), "MIDDLE"), *style], **options)


def print_pdf(path, *pages):
    """Each page is a list of titles and tables."""
    story = []
    for page in pages:
        for item in page:
            story += [
                Paragraph(item, getSampleStyleSheet()["Heading3"]) if isinstance(item, str) else item,
                Spacer(1, 6),
            ]
        story.append(PageBreak())
    SimpleDocTemplate(str(path), invariant=True, leftMargin=30, rightMargin=30).build(story[:-1])
    return path


def ratings_page(rows=None):
    """Two header lines, and each size once in a merged cell."""
    header = [["Size", "Ratio", "Output speed", "Torque", "Power", "Radial load"]]
    header.append(["", "i", "n2 [rpm]", "M2 [Nm]", "P1 [kW]", "FR [kN]"])
    spans = [("SPAN", (0, row), (0, row + 4)) for row in (2, 7, 12)]
    tint = ("BACKGROUND", (0, 0), (-1, 1), "#d9dde2")
    return ["Corvus helical gear units, n1 = 1450 rpm", table(header + (rows or rating_rows()), [tint, *GRID, *spans])]


def dimensions_page():
    spans = [("SPAN", (column, row), (column, row + 1)) for row in (1, 3, 5) for column in (0, *range(4, 21))]
    narrow = [("LEFTPADDING", (0, 0), (-1, -1), 4), ("RIGHTPADDING", (0, 0), (-1, -1), 4)]
    return ["Corvus helical gear units, dimensions in mm", table(DIMENSIONS, [*GRID, *spans, *narrow])]


def scan(pdf, path, degrees, noise=9):
    """The first page at 180 dpi, askew, blurred and grainy, on grey paper."""
    image = pypdfium2.PdfDocument(pdf)[0].render(scale=2.5).to_pil().convert("L")
    image = image.rotate(degrees, Image.Resampling.BICUBIC, fillcolor=255).filter(ImageFilter.GaussianBlur(0.6))
    grain = np.random.default_rng(1).normal(0, noise, (image.height, image.width))
    Image.fromarray(np.clip(np.array(image) * 0.82 + 25 + grain, 0, 255).astype(np.uint8)).save(path, quality=70)
    return path


if __name__ == "__main__":
    print_pdf(ROOT / "examples/pages/corvus.pdf", ratings_page(), dimensions_page())
