"""The table of channels against itself."""

import math

import pytest

from geargeom.standards import steel


def slices(channel, count=4000):
    """The section as thin level strips: each one's height over the middle, its thickness and its width."""
    step = channel.height_mm / count
    for index in range(count):
        z = (index + 0.5) * step - channel.height_mm / 2
        under_flange = channel.height_mm / 2 - channel.flange_mm - abs(z)
        r = channel.root_mm
        fillet = r - math.sqrt(r**2 - (r - under_flange) ** 2) if 0 <= under_flange < r else 0
        yield z, step, channel.width_mm if under_flange < 0 else channel.web_mm + fillet


@pytest.mark.parametrize("channel", steel.channels(), ids=lambda channel: channel.name)
def test_mass_and_bending_figures_follow_from_the_sizes(channel):
    strips = list(slices(channel))
    area = sum(step * width for _, step, width in strips)
    strong = sum(step * width * z**2 for z, step, width in strips)
    centroid = sum(step * width**2 / 2 for _, step, width in strips) / area
    weak = sum(step * width**3 / 3 for _, step, width in strips) - area * centroid**2
    assert channel.name == f"UPE {channel.height_mm:g}"
    assert channel.mass_kg_m == pytest.approx(area * 7.85e-3, rel=0.005)
    assert channel.strong_inertia_mm4 == pytest.approx(strong, rel=0.005)
    assert channel.strong_modulus_mm3 == pytest.approx(2 * strong / channel.height_mm, rel=0.005)
    assert channel.weak_inertia_mm4 == pytest.approx(weak, rel=0.005)
    assert channel.weak_modulus_mm3 == pytest.approx(weak / (channel.width_mm - centroid), rel=0.005)


def test_a_thicker_plate_is_weaker():
    assert [steel.stock_plate(least) for least in (0, 10, 10.5, 500)] == [6, 10, 12, 100]
    assert [steel.yield_mpa(thickness) for thickness in (7, 15, 18, 40, 45)] == [235, 235, 225, 225, 215]
