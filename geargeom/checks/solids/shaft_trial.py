"""Check a modelled shaft: measure it, then slide it into the unit and test the solids."""

from collections.abc import Iterator
from dataclasses import replace

import cadquery as cq

from geargeom.checks.hollow import GivenShaft, accepted_zones, check_shaft
from geargeom.checks.needed import hollow_parts, spans
from geargeom.checks.sizes import SAME_NOMINAL_MM
from geargeom.checks.solids import interference
from geargeom.checks.solids.body import Body
from geargeom.checks.solids.reading import read_model
from geargeom.checks.solids.shaft_reading import Journal, find_journal
from geargeom.checks.solids.shaft_survey import surveys
from geargeom.checks.strength import Load
from geargeom.checks.wording import Criterion, cite
from geargeom.errors import InputError
from geargeom.files import PathLike
from geargeom.findings import OUR_RULE, Finding, failed, marginal, not_judged, note, passed
from geargeom.geometry import solids
from geargeom.messages import mention
from geargeom.numbers import mm, trimmed
from geargeom.spec.interface import Bore, MachineShaft, Seat
from geargeom.spec.model import Spec
from geargeom.spec.values import Cylinder
from geargeom.standards import iso286
from geargeom.standards.methods import Figures

_STATIONS = (1.0, 0.5)  # how far in the shaft is at each test; `_passage` covers the whole way for what is turned
_FILM_MM = 0.02  # booleans on faces that coincide are slow and unsure; `_passage` judges the micrometres
_KEYWAY_CLASS = "N9"
_BY_SECTION = ("shaft-torsion", "shaft-bending")
_LACKING = {  # by rule, what a model lacks if its figure cannot be measured
    "shaft-length": "shoulder to measure the length from",
    "fillet": "shoulder, and so no fillet",
    "keyway-depth": "keyway below the seat's surface",
}
_PLAY_MM = 0.05  # on a keyway's walls, whose fit the key rules judge


class ModelledShaft:
    """A file's turned parts, measured once. `typed` adds what no model shows: classes and the key's height."""

    def __init__(self, path: PathLike, typed: GivenShaft, load: Load | None, figures: Figures) -> None:
        self.model = read_model(path)
        self.ends = surveys(self.model.bodies)
        self.typed = typed
        self.load = load
        self.figures = figures
        if not self.ends:
            raise InputError(
                f"{path} holds no turned shaft: no solid has an outer cylindrical face. Export the shaft from CAD as "
                f"a solid, not from a mesh, or give its figures with {mention('shaft')}.",
                "shaft_step",
            )

    def _journal(self, spec: Spec[object]) -> Journal:
        return find_journal(self.ends, hollow_parts(spec)[1])

    def measured(self, spec: Spec[object]) -> GivenShaft:
        return _with_typed(self._journal(spec).given, self.typed)[0]

    def findings(self, spec: Spec[object]) -> Iterator[Finding]:
        """The slow test of the solids comes last, so a caller may stop at the first failure."""
        bore, shaft = hollow_parts(spec)
        journal = self._journal(spec)
        given, conflicts = _with_typed(journal.given, self.typed)
        yield from self.model.findings
        yield _describe(journal)
        judged = check_shaft(spec, given, self.load, self.figures)
        yield from (_despite_cuts(_unmeasured(one), journal) for one in judged)
        yield from conflicts
        yield from _keyway_form(journal, shaft)
        yield _engagement(journal, bore, shaft, self.figures)
        yield _passage(journal, bore, shaft)
        yield _slide_in(spec, journal, self.model.bodies)

    def in_unit(self, spec: Spec[object]) -> interference.Interference:
        """For a picture, in the unit's frame: the shaft where it first overlaps, or else home."""
        journal = self._journal(spec)
        unit = _obstacles(spec)
        trials = []
        for station in _STATIONS:
            placed = [body.moved(_to_model(spec, journal, station).inverse) for body in self.model.bodies]
            trials.append(interference.between(unit, placed, find_nearest=False))
            if trials[-1].clashes:
                return trials[-1]
        return trials[0]


def _unmeasured(found: Finding) -> Finding:
    """No figure can be typed beside a model, so none is asked for."""
    if found.status != "not-asked" or found.rule not in _LACKING:
        return found
    return replace(found, text=f"Not judged: the model has no {_LACKING[found.rule]}. Model it, and check again.")


def _despite_cuts(found: Finding, journal: Journal) -> Finding:
    """A stress in the plain section proves nothing where the section is cut away."""
    if not journal.cuts or found.rule not in _BY_SECTION or found.status not in ("passed", "marginal"):
        return found
    start = min(cut.start for cut in journal.cuts)
    end = max(cut.end for cut in journal.cuts)
    why = f"a hole, flat or other cut weakens the shaft between {mm(start)} and {mm(end)} mm from its tip"
    return not_judged(found.rule, why, "prove that section by a calculation of its own, or leave the cut out")


def _keyway_form(journal: Journal, shaft: MachineShaft) -> Iterator[Finding]:
    flat = journal.flat
    if not (flat and shaft.key):
        return
    width = iso286.limits(shaft.key.width.value, _KEYWAY_CLASS)
    play = width.max_mm - width.min_mm
    if flat.offset > play:
        text = f"The keyway is {mm(flat.width)} wide, and {mm(flat.offset)} mm off centre."
        text += f" That is more than its width's tolerance of {mm(play)} mm, so the key would bear on one edge."
        yield Criterion("keyway-centre", OUR_RULE, flat.offset, play).marginal(text, "centre it on the axis")
    for spare in journal.spare_keyways:
        where = f"{mm(spare.width)} wide, from {mm(spare.start)} to {mm(spare.end)} mm"
        text = f"The shaft has a further keyway, {where}, which the bore lacks. It only weakens the shaft."
        yield marginal("keyway-count", text, OUR_RULE, "leave it out")


def _describe(journal: Journal) -> Finding:
    frame = journal.survey.frame
    tip, along = (", ".join(trimmed(c, 3) for c in v.toTuple()) for v in (frame.origin, frame.zDir))
    steps = ", ".join(f"Ø{mm(step.diameter)} from {mm(step.start)} to {mm(step.end)}" for step in journal.steps)
    text = f"Measured '{journal.survey.body.name}' from its tip at ({tip}), along ({along}): {steps}."
    return note("shaft-model", text)


def _with_typed(given: GivenShaft, typed: GivenShaft) -> tuple[GivenShaft, list[Finding]]:
    conflicts = []
    if typed.seats:
        stated = typed.seats * len(given.seats) if len(typed.seats) == 1 else typed.seats
        drawn = given.seats * len(stated) if len(given.seats) == 1 else given.seats
        agree = (abs(a.nominal_mm - b.nominal_mm) <= SAME_NOMINAL_MM for a, b in zip(stated, drawn, strict=False))
        if len(stated) == len(drawn) and all(agree):
            given = replace(given, seats=typed.seats)
        else:
            said, found = (" + ".join(map(str, shaft.seats)) for shaft in (typed, given))
            conflicts.append(f"{mention('shaft')} says {said}; the model, {found}.")
    if typed.key:
        if given.key and abs(given.key.width_mm - typed.key.width_mm) <= SAME_NOMINAL_MM:
            given = replace(given, key=typed.key)
        else:
            found = f"a keyway {mm(given.key.width_mm)} wide" if given.key else "no keyway"
            conflicts.append(f"{mention('key')} is {mm(typed.key.width_mm)} wide, and the model has {found}.")
    fix = "correct the flag or the model; the model's figure was checked"
    return given, [failed("model-mismatch", text, "the model", fix) for text in conflicts]


def _largest_shaft(seat: Seat, shaft: MachineShaft) -> float:
    """The largest shaft that may be in this stretch: an interference that the maker asks for is no clash."""
    zones = accepted_zones(shaft, seat) if seat.tolerance else []
    return max([seat.diameter.value, *(zone.max_mm for zone in zones)])


def _engagement(journal: Journal, bore: Bore, shaft: MachineShaft, figures: Figures) -> Finding:
    """Each of the bore's seats must have shaft under it, but for a chamfer at the tip and an undercut at the entry."""
    seats = [(seat, start, end) for seat, start, end in spans(bore.seats) if seat.tolerance]
    source = cite(*(seat.length for seat, _, _ in seats))
    edge = max(shaft.chamfer.value, 2 * shaft.fillet.value, 0.05 * bore.seats[0].diameter.value, 3.0)
    for seat, start, end in seats:
        start = max(start, edge)
        end = min(end, shaft.length.value - edge)
        fitting = [step for step in journal.steps if abs(step.diameter - seat.diameter.value) < 0.25]
        borne = sum(step.shared(journal.depth - end, journal.depth - start) for step in fitting)
        if borne < end - start - figures.length_allowance_mm:
            text = (
                f"From {mm(start)} to {mm(end)} mm inside the entry the bore has a Ø{mm(seat.diameter)} seat, and "
                f"the shaft has that diameter over only {mm(borne)} of those {mm(end - start)} mm."
            )
            fix = f"turn that whole stretch to Ø{mm(seat.diameter)}"
            check = Criterion("seat-engagement", source, borne, end - start, fix)
            # Where the maker prints no seats, a relief of the user's own may be sound.
            return check.failed(text) if shaft.printed or not borne else check.marginal(text)
    lengths = " and ".join(mm(seat.length) for seat, _, _ in seats)
    return passed("seat-engagement", f"The shaft bears along all of the bore's seats ({lengths} mm).", source)


def _passage(journal: Journal, bore: Bore, shaft: MachineShaft) -> Finding:
    """Each step of the shaft must clear every stretch of the bore that it meets on its way in."""
    source = cite(*(seat.diameter for seat in bore.seats))
    for step in journal.steps:
        for seat, start, _ in spans(bore.seats):
            if start < journal.depth - step.start - 0.01 and step.diameter > _largest_shaft(seat, shaft) + 0.0005:
                text = (
                    f"The Ø{mm(step.diameter)} step, {mm(step.start)} mm from the tip, jams in the "
                    f"Ø{mm(seat.diameter)} stretch that starts {mm(start)} mm inside the bore."
                )
                check = Criterion("pass-through", source, step.diameter, _largest_shaft(seat, shaft))
                return check.failed(text, f"turn that step to Ø{mm(seat.diameter)} or less, or shorten it")
    thickest = max(step.diameter for step in journal.steps)
    return passed("pass-through", f"Each step clears the bore on its way; the thickest is Ø{mm(thickest)}.", source)


def _obstacles(spec: Spec[object]) -> list[Body]:
    """The hollow shaft, and the envelope about it."""
    bore, shaft = hollow_parts(spec)
    core_mm = max(bore.outer_diameter.value, shaft.shoulder_diameter.value)
    reach = bore.direction * spec.bounds.size.length
    way_in = solids.volume(Cylinder(bore.entry - reach, bore.entry + reach, core_mm + 2 * _FILM_MM))
    sleeve = _sleeve(bore, shaft, core_mm / 2).moved(_entry(bore))
    unit = [("hollow shaft", sleeve), ("envelope", solids.union_of(spec.envelope).cut(way_in))]
    return [Body(name, shape) for name, shape in unit if shape.Solids()]


def _entry(bore: Bore) -> cq.Location:
    """Z runs into the bore, and X toward its keyway."""
    return cq.Plane(bore.entry.xyz, xDir=bore.key.side.xyz if bore.key else None, normal=bore.direction.xyz).location


def _to_model(spec: Spec[object], journal: Journal, station: float) -> cq.Location:
    """From the unit's frame to the model's, with the shaft so far in."""
    frame = journal.survey.frame
    side = frame.toWorldCoords(journal.flat.side.toTuple()) - frame.origin if journal.flat else frame.xDir
    own = cq.Plane(frame.origin, xDir=side, normal=frame.zDir).location
    tip = _entry(hollow_parts(spec)[0]) * cq.Location((0, 0, journal.depth * station), (1, 0, 0), 180)
    return own * tip.inverse


def _slide_in(spec: Spec[object], journal: Journal, bodies: tuple[Body, ...]) -> Finding:
    """The shaft, with all else in its file. The unit moves, so that places are in the user's own coordinates."""
    rule = "slide-in"
    source = "the hollow shaft's figures and the unit's conservative envelope"
    unit = _obstacles(spec)
    for station in _STATIONS:
        placed = [body.moved(_to_model(spec, journal, station)) for body in unit]
        found = interference.between(placed, bodies, find_nearest=False)
        if found.clashes:
            clash = found.clashes[0]
            when = "When home" if station == 1 else "Half way in"
            text = (
                f"{when}, '{clash.b}' overlaps the {clash.a} by {clash.volume_mm3:.0f} mm³, around "
                f"({', '.join(map(mm, clash.centre_mm))}) in the model."
            )
            return failed(rule, text, source, "remove that metal, or move the part away from the unit")
        if found.undecided:
            why = f"'{found.undecided[0][1]}' is no sound solid, and may meet the unit"
            return not_judged(rule, why, "repair it, or leave it out of the file")
    return passed(rule, f"Nothing overlaps, half way in or home at {mm(journal.depth)} mm.", source)


def _sleeve(bore: Bore, shaft: MachineShaft, outer: float) -> cq.Shape:
    """The hollow shaft of radius `outer`, along Z with its keyway toward X. Its chamfer takes the largest fillet."""
    length = bore.length.value
    stretches = spans(bore.seats)
    inside = [(_largest_shaft(seat, shaft) / 2 + _FILM_MM, z) for seat, start, end in stretches for z in (start, end)]
    radius, _ = inside[0]
    chamfer = min(shaft.fillet.value, (outer - radius) * 0.9)
    outline = [(radius + chamfer, _FILM_MM), (radius, chamfer), *inside[1:], (outer, length), (outer, _FILM_MM)]
    points = list(dict.fromkeys(outline))
    sleeve: cq.Shape = cq.Workplane("XZ").polyline(points).close().revolve(360, (0, 0, 0), (0, 1, 0)).findSolid()
    if key := bore.key:
        width = key.width.value + _PLAY_MM
        sleeve = sleeve.cut(cq.Solid.makeBox(radius + key.hub_depth.value, width, length + 2, (0, -width / 2, -1)))
    return sleeve
