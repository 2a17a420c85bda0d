"""The formulas of the screen. Each gives a value, its limit, and the calculation in words. Forces are in N."""

import math
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Literal

from geargeom.checks.bolts import stress_area_mm2
from geargeom.drive.steel.blanks import Lug, Pin
from geargeom.drive.steel.members import Effect
from geargeom.drive.steelwork import SIDE_PLAY_MM, Sizes
from geargeom.numbers import figure, mm
from geargeom.spec.interface import TorqueArm
from geargeom.standards import methods, steel
from geargeom.standards.methods import Figures
from geargeom.standards.steel import Channel

Rule = Literal[
    "frame-stress",
    "frame-deflection",
    "anchor-plate",
    "lifting-lug",
    "pin-shear",
    "pin-bending",
    "lug-bearing",
    "lug-tension",
    "link-buckling",
    "buffer-bolt",
    "post-buckling",
]
Cure = Literal["channel", "sole_mm", "link_mm", "lifting_lug_mm", "pin_material", ""]  # a field of Sizes
_PLATEAU = 0.2  # the slenderness up to which a bar does not buckle


@dataclass(frozen=True)
class Result:
    rule: Rule
    what: str
    value: float
    limit: float
    unit: str
    working: str
    cure: Cure  # the size to raise if it fails

    @property
    def usage(self) -> float:
        return self.value / self.limit


def _kn(force: float) -> str:
    return f"{figure(force / 1000)} kN"


def _buckling(length_mm: float, gyration_mm: float, strength: float) -> tuple[float, float]:
    """The slenderness of a bar that is hinged at both ends, and the share of its strength that is left."""
    rules = steel.rules()
    slenderness = length_mm * math.sqrt(strength / rules.modulus_mpa) / (math.pi * gyration_mm)
    phi = (1 + rules.buckling_imperfection * (slenderness - _PLATEAU) + slenderness**2) / 2
    return slenderness, min(1.0, 1 / (phi + math.sqrt(phi**2 - slenderness**2)))


@dataclass(frozen=True)
class Limits:
    """Those of a running load, or of a rare one."""

    running: bool
    figures: Figures

    def stress(
        self, rule: Rule, what: str, value: float, working: str, strength: float, cure: Cure, k: float = 1
    ) -> Result:
        """`k` is what the kind of stress may be of a plain one."""
        factor = self.figures.steel_running_factor if self.running else self.figures.steel_peak_factor
        allowed = " × ".join(figure(term) for term in ((factor, strength) if k == 1 else (k, factor, strength)))
        return Result(rule, what, value, k * factor * strength, "MPa", f"{working}; allowed {allowed} MPa", cure)

    def member_stress(self, effect: Effect, channel: Channel) -> Result:
        """The top flange takes a level load alone, with half of the weak axis's modulus."""
        bending = (
            effect.upright_moment / channel.strong_modulus_mm3 + 2 * effect.level_moment / channel.weak_modulus_mm3
        )
        shear = effect.shear / (channel.height_mm * channel.web_mm)
        working = (
            f"√((My/Wy + 2·Mz/Wz)² + 3·(V/(h·tw))²); My = {figure(effect.upright_moment / 1e6)} kN·m, "
            f"Mz = {figure(effect.level_moment / 1e6)} kN·m, V = {_kn(effect.shear)}, "
            f"Wy = {figure(channel.strong_modulus_mm3 / 1000)} cm³, "
            f"Wz = {figure(channel.weak_modulus_mm3 / 1000)} cm³, "
            f"h·tw = {mm(channel.height_mm)} × {mm(channel.web_mm)} mm"
        )
        what = f"The stress in a {effect.name} of {channel.name}"
        value = math.sqrt(bending**2 + 3 * shear**2)
        return self.stress("frame-stress", what, value, working, steel.yield_mpa(channel.flange_mm), "channel")

    def member_deflection(self, effect: Effect, channel: Channel) -> Result:
        rules = steel.rules()
        ratio = self.figures.running_span_ratio if self.running else self.figures.peak_span_ratio
        upright = effect.upright_deflection / (rules.modulus_mpa * channel.strong_inertia_mm4)
        level = effect.level_deflection / (rules.modulus_mpa * channel.weak_inertia_mm4)
        working = (
            f"√(δz² + δy²) from E·I·δ'' = M; δz = {figure(upright)} mm, δy = {figure(level)} mm, "
            f"E = {figure(rules.modulus_mpa / 1000)} GPa, Iy = {figure(channel.strong_inertia_mm4 / 1e4)} cm⁴, "
            f"Iz = {figure(channel.weak_inertia_mm4 / 1e4)} cm⁴; allowed L/{ratio:g}, L = {effect.free_length:.0f} mm"
        )
        what = f"The deflection of a {effect.name} of {channel.name}"
        limit = effect.free_length / ratio
        return Result("frame-deflection", what, math.hypot(upright, level), limit, "mm", working, "channel")

    def plate_bending(self, force: float, lever: float, width: float, thickness: float) -> Result:
        """A plate that an anchor holds, as a cantilever from the steel on it."""
        working = f"6·F·e/(w·t²); F = {_kn(force)}, e = {mm(lever)}, w = {mm(width)}, t = {mm(thickness)} mm"
        value = 6 * force * lever / (width * thickness**2)
        what = "The bending of a plate under the anchors"
        return self.stress("anchor-plate", what, value, working, steel.yield_mpa(thickness), "sole_mm")

    def lifting_lug(self, force: float, lug: Lug, lever: float) -> Result:
        thickness = lug.thickness_mm
        working = f"6·F·e/(t·w²); F = {_kn(force)}, e = {mm(lever)}, w = {mm(lug.width_mm)}, t = {mm(thickness)} mm"
        value = 6 * force * lever / (thickness * lug.width_mm**2)
        what = "The bending of a lifting lug"
        return self.stress("lifting-lug", what, value, working, steel.yield_mpa(thickness), "lifting_lug_mm")

    def pinned_joint(self, force: float, eye: TorqueArm, sizes: Sizes) -> Iterator[Result]:
        """A pin in double shear, through a lug as wide as the eye and a cheek on each side."""
        d = eye.diameter.value
        middle = eye.width.value
        outer = eye.outer_diameter.value
        cheek = sizes.link_mm
        strength = methods.material(sizes.pin_material).yield_mpa or 0
        inputs = f"F = {_kn(force)}, d = {mm(d)}"
        pin = f"a pin of {sizes.pin_material}"
        shear = 2 * force / (math.pi * d**2)
        working = f"2·F/(π·d²); {inputs} mm"
        yield self.stress(
            "pin-shear", f"The shear in {pin}", shear, working, strength, "pin_material", 1 / math.sqrt(3)
        )
        bending = 4 * force * (middle + 4 * SIDE_PLAY_MM + 2 * cheek) / (math.pi * d**3)
        working = f"4·F·(b + 4·c + 2·t)/(π·d³); {inputs}, b = {mm(middle)}, c = {SIDE_PLAY_MM}, t = {mm(cheek)} mm"
        yield self.stress("pin-bending", f"The bending of {pin}", bending, working, strength, "pin_material")
        plates: tuple[tuple[str, int, float, Cure], ...] = (("a pair", 2, cheek, "link_mm"), ("a lug", 1, middle, ""))
        for name, count, thickness, cure in plates:
            strength = steel.yield_mpa(thickness)
            part = f"{name} of links or lugs" if count > 1 else name
            sides = f"{inputs}, n = {count}, t = {mm(thickness)}"
            pressure = force / (count * thickness * d)
            what = f"The pin's pressure on {part}"
            k = self.figures.pin_bearing_factor
            yield self.stress("lug-bearing", what, pressure, f"F/(n·t·d); {sides} mm", strength, cure, k)
            tension = force / (count * thickness * (outer - d))
            working = f"F/(n·t·(w − d)); {sides}, w = {mm(outer)} mm"
            yield self.stress("lug-tension", f"The tension beside the hole of {part}", tension, working, strength, cure)

    def link_buckling(self, force: float, link: Lug) -> Result:
        """Each of two links, or of the two lugs beside the eye, about its weak axis and hinged at both ends."""
        strength = steel.yield_mpa(link.thickness_mm)
        slenderness, reduction = _buckling(link.reach_mm, link.thickness_mm / math.sqrt(12), strength)
        working = (
            f"F/(2·t·w); F = {_kn(force)}, t = {mm(link.thickness_mm)}, w = {mm(link.width_mm)}, "
            f"L = {mm(link.reach_mm)} mm, slenderness {figure(slenderness)}, so χ = {figure(reduction)}"
        )
        value = force / (2 * link.thickness_mm * link.width_mm)
        return self.stress(
            "link-buckling", f"The compression in an {link.name}", value, working, strength, "link_mm", reduction
        )

    def buffer_bolt(self, force: float, thread: float) -> Result:
        """It takes the arm's whole force when that pulls away from the post."""
        grade = next(one for one in methods.bolt_classes() if one.name == steel.BUFFER_BOLT_CLASS)
        area = stress_area_mm2(thread, self.figures)
        what = f"The tension in the buffers' bolt, M{thread:g} of class {grade.name},"
        working = f"F/As; F = {_kn(force)}, As = {figure(area)} mm²"
        return self.stress("buffer-bolt", what, force / area, working, grade.yield_mpa, "")

    def post_buckling(self, force: float, post: Pin) -> Result:
        """Fixed at its plate, and free at the buffer."""
        diameter = post.body.diameter
        strength = steel.yield_mpa(diameter)
        slenderness, reduction = _buckling(2 * post.length_mm, diameter / 4, strength)
        working = (
            f"4·F/(π·d²); F = {_kn(force)}, d = {mm(diameter)}, L = 2 × {mm(post.length_mm)} mm, "
            f"slenderness {figure(slenderness)}, so χ = {figure(reduction)}"
        )
        value = 4 * force / (math.pi * diameter**2)
        return self.stress("post-buckling", "The compression in the post", value, working, strength, "", reduction)
