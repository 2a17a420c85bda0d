"""The steelwork of a layout under the forces of its free body, and the lightest stock that carries them."""

import math
from collections.abc import Callable, Iterator, Sequence
from contextlib import suppress
from dataclasses import replace
from functools import lru_cache
from typing import Any, NamedTuple, get_args

from geargeom.drive.buffers import BOLT
from geargeom.drive.layout import Layout, lay_out
from geargeom.drive.loads import added_masses, drive_body
from geargeom.drive.steel.blanks import Lug, Pin, stretch
from geargeom.drive.steel.fittings import lifting_hole, lifting_lugs
from geargeom.drive.steel.members import Force, Structure, Sway
from geargeom.drive.steel.stresses import Limits, Result, Rule
from geargeom.drive.steelwork import PACKING, Frame, Sizes
from geargeom.errors import NotOffered
from geargeom.findings import Finding, against, suffices
from geargeom.inputs.quantities import N_PER_KGF
from geargeom.loads.actions import all_actions, input_torques
from geargeom.loads.bolts import BoltPattern
from geargeom.loads.masses import reducer_mass
from geargeom.loads.statics import Wrench, across, weight_of
from geargeom.loads.support import SupportCase, support_loads
from geargeom.loads.torques import CaseTorque
from geargeom.spec import space
from geargeom.spec.interface import Mount
from geargeom.spec.values import Z
from geargeom.standards import steel

SOURCE = "our screen of steelwork, whose limits are from memory"
RULES = get_args(Rule)
_LIFTING = "lifting"
_FRAMES = ("base frame", "swing base")
_STOCK: dict[str, Callable[[], Sequence[Any]]] = {
    "channel": steel.channels,
    "sole_mm": steel.plates,
    "link_mm": steel.plates,
    "lifting_lug_mm": steel.plates,
    "pin_material": lambda: steel.PIN_MATERIALS,
}


class Screened(NamedTuple):
    case: str
    binding: bool  # False in a case that sizes the support and fails nothing
    result: Result

    @property
    def fails(self) -> bool:
        return not suffices(self.result.limit, self.result.value)


def _on_frame(mount: Mount, frame: Frame, load: Wrench) -> list[Force]:
    """What each bolt puts on the members. Stools and packing lengthen the lever of a level load."""
    holes = tuple(replace(hole, centre=replace(hole.centre, z=frame.ladder.top)) for hole in mount.holes)
    shares = BoltPattern.of(replace(mount, holes=holes)).share(load)
    return [Force(share.centre, share.shear + Z * share.tension_n) for share in shares]


class _FrameScreen:
    """A base frame carries both machines. A swing base carries the motor, as the reducer hangs on its shaft."""

    def __init__(self, layout: Layout, frame: Frame) -> None:
        self.layout = layout
        self.frame = frame
        ladder = frame.ladder
        works = {work.name: work for work in layout.support.steel}
        added = [mass for mass in added_masses(layout) if mass.name not in works]
        driving = {"motor", *(one.name for one in layout.accessories if one.foot)}
        self.on_motor = [mass for mass in added if mass.name in driving]
        unit = layout.order.body
        self.reducer = replace(
            unit, masses=(reducer_mass(layout.spec), *(m for m in added if m.name not in driving)), input_axis=None
        )
        self.own_kg = sum(work.lump.kg for name, work in works.items() if name in (*_FRAMES, *PACKING))
        if frame.holds:
            bars = [ladder.under(space.middle(hold)) for hold in frame.holds]
            own = (space.middle(hold).dot(ladder.along) for hold in frame.holds)
            places = [ladder.station(bar) if bar in ladder.crosses else at for bar, at in zip(bars, own, strict=True)]
            self.structure = Structure(frame, (min(places), max(places)), hung=True)
        else:
            anchors = [hole.centre for hole in layout.footing.holes]
            stations, lines = (sorted({at.dot(way) for at in anchors}) for way in (ladder.along, ladder.across))
            self.structure = Structure(frame, tuple(stations), tuple(lines))
        self.own_weight = self.structure.own_weight(self.own_kg * N_PER_KGF)

    def _sways(self, case: CaseTorque) -> Iterator[Sway]:
        """The input's torque acts on the reducer and back on the motor."""
        frame = self.frame
        for torque in input_torques(self.reducer.loading, case, frame.ladder.along):
            motor = [*self.own_weight, *_on_frame(frame.motor, frame, weight_of(self.on_motor) + torque * -1)]
            if frame.holds:
                yield Sway(motor)
                continue
            for actions in all_actions(self.reducer, case):
                fixed = _on_frame(frame.reducer, frame, actions.weight + actions.fixed + torque)
                open_parts = (part for part in (actions.cosine, actions.sine) if part.force.length)
                yield Sway([*motor, *fixed], *(_on_frame(frame.reducer, frame, part) for part in open_parts))

    def working(self, case: SupportCase, limits: Limits) -> tuple[list[Result], float]:
        """The members' results, and the greatest force where the frame is held: at an anchor, or at the eye."""
        channel = self.frame.ladder.channel
        results = []
        held = 0.0
        for sway in self._sways(case.torque):
            effects, supports = self.structure.effects(sway)
            results += [limits.member_stress(effect, channel) for effect in effects]
            results += [limits.member_deflection(effect, channel) for effect in effects]
            pairs = (sum(force for (_, at), force in supports.items() if at == own) for own in self.structure.stations)
            held = max(held, *(pairs if self.frame.holds else supports.values()))
        return results, held

    def foot_plate(self, force: float, limits: Limits) -> Result:
        side = self.frame.ladder.sides[0]
        footing = self.layout.footing
        levers = [
            max(hole.centre.dot(one.toes) for hole in footing.holes) - stretch(one.bounds, one.toes)[1]
            for one in self.frame.ladder.sides
        ]
        size = footing.pads[0].size
        return limits.plate_bending(force, max(levers), size.dot(side.run), size.z)

    def lifting(self) -> Iterator[Result]:
        """By the four lugs, with what it carries bolted on. Any two of the lugs must hold it all."""
        frame = self.frame
        ladder = frame.ladder
        forces = [*self.own_weight, *_on_frame(frame.motor, frame, weight_of(self.on_motor))]
        if not frame.holds:
            forces += _on_frame(frame.reducer, frame, weight_of(self.reducer.masses))
        limits = Limits(running=False, figures=self.layout.order.duty.figures)
        forces = [Force(at, force * limits.figures.lifting_factor) for at, force in forces]
        effects, _ = Structure(frame, stretch(ladder.sides[0].bounds, ladder.along)).effects(Sway(forces))
        yield from (limits.member_stress(effect, ladder.channel) for effect in effects)
        lug = lifting_lugs(ladder, self.layout.support.sizes.lifting_lug_mm)[0]
        yield limits.lifting_lug(-sum(force.z for _, force in forces) / 2, lug, lifting_hole(lug).diameter)


def _arm(layout: Layout, force: float, at_eye: float, limits: Limits) -> Iterator[Result]:
    """`at_eye` is what a swing base adds to the links' force in the pin through the reducer's eye."""
    support = layout.support
    links = support.named("arm link")
    assert support.link and links  # only a drive that hangs has an arm's force
    link = links.pieces[0].blanks[0]
    assert isinstance(link, Lug)
    eye = support.link.eye
    yield from limits.pinned_joint(force + at_eye, eye, support.sizes)
    yield limits.link_buckling(force, link)
    for blank in support.steel[0].pieces[0].blanks:
        if isinstance(blank, Lug) and blank.name == "eye lug":
            yield limits.link_buckling(force + at_eye, blank)
    footing = layout.footing
    lever = abs((footing.holes[0].centre - support.link.pivot).dot(eye.direction)) - eye.width.value / 2
    yield limits.plate_bending(force / 2, lever, max(footing.pads[0].size.xyz), support.sizes.sole_mm)


def _buffers(layout: Layout, force: float, limits: Limits) -> Iterator[Result]:
    support = layout.support
    bolt = support.named(BOLT)
    anchor = support.named("arm anchor")
    assert bolt and anchor  # they come with the buffers
    post = next(blank for blank in anchor.pieces[0].blanks if isinstance(blank, Pin))
    yield limits.buffer_bolt(force, bolt.size[0])
    yield limits.post_buckling(force, post)
    footing = layout.footing
    lever = max(map(abs, across(footing.holes[0].centre - post.body.end, footing.normal).xyz)) - post.body.diameter / 2
    yield limits.plate_bending(force / 2, lever, max(footing.pads[0].size.xyz), support.sizes.sole_mm)


@lru_cache(maxsize=1)  # the layout that was sized last is the one that is judged next
def screened(layout: Layout) -> tuple[Screened, ...]:
    """Every result of every case."""
    support = layout.support
    if not support.footing:
        return ()
    frame = _FrameScreen(layout, support.frame) if support.frame else None
    found = [Screened(_LIFTING, True, result) for result in frame.lifting()] if frame else []
    for case in support_loads(drive_body(layout)).cases:
        limits = Limits(running=case.torque.judged == "running", figures=layout.order.duty.figures)
        results, held = frame.working(case, limits) if frame else ([], 0.0)
        if case.arm_force_n is not None and support.link and support.link.buffered:
            results += _buffers(layout, case.arm_force_n, limits)
        elif case.arm_force_n is not None:
            results += _arm(layout, case.arm_force_n, 0 if support.seat and support.seat.holes else held, limits)
        elif frame:
            results.append(frame.foot_plate(max(held, case.bolt_tension_n or 0), limits))
        found += [Screened(case.name, case.torque.judged in ("running", "peak"), result) for result in results]
    return tuple(found)


def _raised(sizes: Sizes, results: Sequence[Screened]) -> Sizes:
    """The next stock size of everything that fails and has one. A plate in bending goes straight to its size."""
    usages: dict[str, float] = {}
    for result in (one.result for one in results if one.result.cure and one.fails):
        usages[result.cure] = max(result.usage, usages.get(result.cure, 0))
    changes = {}
    for cure in usages:
        stock = _STOCK[cure]()
        changes[cure] = stock[min(stock.index(getattr(sizes, cure)) + 1, len(stock) - 1)]
    if "sole_mm" in usages:
        changes["sole_mm"] = steel.stock_plate(sizes.sole_mm * math.sqrt(usages["sole_mm"]))
    return replace(sizes, **changes)


def with_sized_steel(layout: Layout) -> Layout:
    """The layout with the lightest stock that passes, or with the heaviest that fits where none does."""
    with suppress(NotOffered):
        while (sizes := _raised(layout.support.sizes, screened(layout))) != layout.support.sizes:
            layout = lay_out(layout.file, layout.arrangement, layout.order, replace(layout.site, sizes=sizes))
    return layout


def _finding(one: Screened) -> Finding:
    result = one.result
    when = "on lifting" if one.case == _LIFTING else f"in the {one.case} case"
    found = against(result.rule, f"{result.what} {when}", result.value, result.limit, result.unit, SOURCE)
    found = replace(found, text=f"{found.text} By {result.working}.")
    if found.status == "passed":
        return found
    found = replace(found, fix="no stock size that fits passes, so limit the torque or have this part designed")
    return found if one.binding else replace(found, severity="warning", status="marginal")


def worst_cases(layout: Layout) -> list[Screened]:
    """Of each rule the worst case, and one that fails the drive before any other."""

    def badness(one: Screened) -> tuple[bool, float]:
        return one.binding and one.fails, round(one.result.usage, 9)

    results = screened(layout)
    rules = dict.fromkeys(one.result.rule for one in results)
    return [max((one for one in results if one.result.rule == rule), key=badness) for rule in rules]


def steel_findings(layout: Layout) -> list[Finding]:
    return [*map(_finding, worst_cases(layout))]
