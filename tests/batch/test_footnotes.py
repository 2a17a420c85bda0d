"""A raised figure is a footnote, unless it is a unit's power."""

import pytest

from geargeom.inputs.sheets.footnotes import split_marks


@pytest.mark.parametrize(
    ("text", "bare", "marks"),
    [
        ("55¹", "55", ["1"]),
        ("55 ²)", "55", ["2"]),
        ("Power (kW¹)", "Power (kW)", ["1"]),
        ("Power (kW*)", "Power (kW)", ["*"]),
        ("Power (kW) ¹)", "Power (kW)", ["1"]),
        ("Inertia (kg·m²)", "Inertia (kg·m²)", []),
        ("Inertia (lb·ft²)³", "Inertia (lb·ft²)", ["3"]),
        ("Speed (min⁻¹)", "Speed (min⁻¹)", []),
    ],
)
def test_marks_are_split_off_and_brackets_stay_whole(text, bare, marks):
    assert split_marks(text) == (bare, marks)
