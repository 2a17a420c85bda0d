"""The loads of a free body as rows of text, with each rule and its inputs. Sheets and reports both show these."""

from collections.abc import Iterator

from geargeom.drawing.options import RatingData
from geargeom.drawing.words import MARKS, Words
from geargeom.loads.body import FreeBody, Loading
from geargeom.loads.support import SupportCase, SupportLoads
from geargeom.loads.torques import CaseTorque
from geargeom.spec.values import Vec
from geargeom.standards import methods

Row = tuple[str, ...]
COMPONENTS = ("Fx", "Fy", "Fz", "Mx", "My", "Mz")
_RATED = "rated torque"
_KILO_FROM_NM = 1000


def loading_for(rating: RatingData) -> Loading:
    """That of the duty; with none, the rated torque and a peak. With no rating either, it has no cases."""
    if rating.loading:
        return rating.loading
    rated_nm = rating.torque_nm
    if not rated_nm or not rating.ratio:
        return Loading(())
    if rating.start_torque_nm:
        factor = rating.start_torque_nm / rated_nm
        basis = "given peak"
    else:
        factor = rating.peak_factor or methods.figures().peak_torque_factor
        basis = "maker's peak" if rating.peak_factor else "assumed peak"
    input_nm = rated_nm / rating.ratio / (rating.efficiency or 1)
    running = CaseTorque("running", rated_nm, input_nm, "never", _RATED)
    starting = CaseTorque("starting", factor * rated_nm, factor * input_nm, "never", basis, {"factor": factor})
    return Loading((running, starting))


def centre_mark(body: FreeBody) -> str:
    """The mark on a centre of gravity, which is assumed unless each mass has a certified place."""
    return "" if all(one.is_placed for one in body.masses) else MARKS["assumed"]


class LoadRows:
    """Loads are in kN and kN·m, or for a small unit in N and N·m."""

    def __init__(self, loads: SupportLoads, words: Words) -> None:
        self.loads = loads
        self.body: FreeBody = loads.body
        self.words = words
        is_large = any(abs(case.torque.output_nm) >= _KILO_FROM_NM for case in loads.cases)
        self.per = 1000 if is_large else 1
        self.force_unit = "kN" if is_large else "N"
        self.moment_unit = f"{self.force_unit}·m"

    def amount(self, value: float | None) -> str:
        return "-" if value is None else self.words.figure(round(value, 1) / self.per)

    def place(self, point: Vec) -> str:
        return f"({'; '.join(self.words.number(value, 1) for value in point.xyz)})"

    def name(self, case: SupportCase) -> str:
        return self.words("rated" if case.torque.basis == _RATED else f"case {case.name}")

    @property
    def title(self) -> str:
        return self.words("loads at", force=self.force_unit, moment=self.moment_unit)

    def cases(self) -> list[Row]:
        """A header, a row for each case, and the extremes of each component over all cases and directions."""
        words = self.words
        cases = self.loads.cases
        if not cases:
            return [(words("case"), words("loads")), (words("rated"), words("not published"))]
        extras: dict[str, list[float | None]] = {}
        if self.body.arm:
            extras["F"] = [case.arm_force_n for case in cases]
        if self.loads.pattern:
            extras[words("bolt tension")] = [case.bolt_tension_n for case in cases]
            extras[words("bolt shear")] = [case.bolt_shear_n for case in cases]
        rows: list[Row] = [(words("case"), "T2", *COMPONENTS, *extras)]
        for index, case in enumerate(cases):
            values = (case.torque.output_nm, *case.force_n.xyz, *case.moment_nm.xyz)
            rows.append((self.name(case), *map(self.amount, (*values, *(each[index] for each in extras.values())))))
        ranges = list(zip(*(case.ranges for case in cases), strict=True))
        least = (min(one.least for one in column) for column in ranges)
        most = (max(one.most for one in column) for column in ranges)
        blank = ("",) * len(extras)
        rows.append((words("least of all"), "", *map(self.amount, least), *blank))
        rows.append((words("most of all"), "", *map(self.amount, most), *blank))
        return rows

    def rules(self) -> list[Row]:
        """What each row and column follows from: a name, and the rule with its inputs."""
        words = self.words
        where = "point bolts" if self.loads.pattern else "point eye" if self.body.arm else "point axis"
        rows: list[Row] = [("P", words(where, point=self.place(self.loads.point))), (words("weight"), self._weight())]
        rows += [(self.name(case), self._basis(case.torque)) for case in self.loads.cases]
        if self.loads.cases:
            rows += [*self._torques(), *self._shaft_loads(), *self._holding()]
        return rows

    def _weight(self) -> str:
        words = self.words
        body = self.body
        parts = []
        if centre := body.centre_of_gravity:
            mass = words.figure(body.mass_kg) + (MARKS["assumed"] if len(body.masses) > 1 or body.estimated else "")
            parts.append(words("weight rule", mass=mass, point=self.place(centre) + centre_mark(body)))
        parts += [words(f"estimated {name}") for name in body.estimated]
        parts += [words(f"unweighed {name}") for name in body.unweighed]
        return " ".join(parts)

    def _basis(self, torque: CaseTorque) -> str:
        return self.words(f"basis {torque.basis}", **torque.figures)

    def _each(self, values: Iterator[float], unit: str) -> str:
        """A figure for each case, in the table's order."""
        return f"{' / '.join(map(self.amount, values))} {unit}"

    def _torques(self) -> Iterator[Row]:
        words = self.words
        rotation = self.body.loading.rotation
        text = words(f"output turns {rotation}" if rotation in ("cw", "ccw") else "output turns either")
        if self.body.input_axis:
            torques = self._each((abs(case.torque.input_nm) for case in self.loads.cases), self.moment_unit)
            text += " " + words("input turning" if self.body.loading.input_spin else "input added", torques=torques)
        else:
            text += f" {words('input inside')}"
        yield words("torques"), text

    def _shaft_loads(self) -> Iterator[Row]:
        words = self.words
        loading = self.body.loading
        if loading.radial_n or loading.pull:
            force = f"{self.amount(loading.radial_n)} {self.force_unit}"
            if pull := loading.pull:
                forces = self._each(map(loading.radial_in, loading.torques), self.force_unit)
                factor = words.number(pull.factor) + ("" if pull.source else MARKS["assumed"])
                force = f"2·T2·k/d = {forces}; k = {factor}, d = {words.number(pull.pitch_diameter_mm)} mm"
            distance = words.number(self.body.distance_mm) + (MARKS["assumed"] if loading.distance_mm is None else "")
            angle = loading.angle_deg
            aim = words("any direction") if angle is None else words("at angle", angle=angle)
            point = self.place(self.body.load_point)
            yield words("radial load"), words("radial rule", force=force, distance=distance, point=point, aim=aim)
        if loading.axial_n:
            yield words("axial load"), words("axial rule", force=f"{self.amount(loading.axial_n)} {self.force_unit}")

    def _holding(self) -> Iterator[Row]:
        words = self.words
        cases = self.loads.cases
        if lever_mm := self.body.lever_mm:
            yield "F", words("arm rule", lever=words.number(lever_mm, 1))
        if self.body.hangs:
            force = self._each((case.shaft.radial_n for case in cases), self.force_unit)
            moment = self._each((case.shaft.bending_nm for case in cases), self.moment_unit)
            yield (
                words("machine's shaft"),
                words("shaft carries" if lever_mm else "shaft carries more", force=force, moment=moment),
            )
        pattern = self.loads.pattern
        if pattern and pattern.in_line:
            yield words("bolt tension"), words("holes in line")
        elif pattern:
            first, second = (words.number(square, 0) for square in pattern.squares_mm2)
            yield words("bolt tension"), words("tension rule", count=len(pattern.centres), first=first, second=second)
            yield words("bolt shear"), words("shear rule", polar=words.number(pattern.polar_mm2, 0))
