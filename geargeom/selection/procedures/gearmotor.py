"""Selection from a gearmotor table: the motor must cover the load, and the row's service factor the one demanded."""

from collections.abc import Iterable, Iterator
from functools import cache

from geargeom.catalog.folder import Catalog, UnitType
from geargeom.catalog.table import key_text
from geargeom.catalog.torque_tables import GearmotorTable, Pairing, efficiency_from, printed, with_losses
from geargeom.errors import InputError
from geargeom.findings import Finding, against, failed, not_published, suffices
from geargeom.numbers import figure
from geargeom.selection.common import NO_RANGE, joined, unpublished_double_input
from geargeom.selection.duty import Duty, in_frame, power_kw
from geargeom.selection.procedure import LOAD, Assessment, Demand, Motor, Offer, OwnMotor, Rating, Step, speed_up
from geargeom.selection.procedures.torque_rated import (
    TorqueRated,
    in_newton_metres,
    reading_of,
    start_check,
    why_unusable,
)
from geargeom.standards import iec60072, methods

_SAME_MOTOR = 1.02  # 3 hp and 2.2 kW are one motor


def _runs_at(pairing: Pairing, speed_rpm: float) -> bool:
    """Whether its motor has the poles and the mains of one that runs at this speed."""
    return methods.figures().slowest_motor <= pairing.input_rpm / speed_rpm <= methods.figures().fastest_motor


def _frame_of(pairing: Pairing) -> str | None:
    """As printed, else the customary one."""
    row = pairing.row
    if row.text("motor_frame") and not row.unusable("motor_frame"):
        return row.text("motor_frame").upper().replace(" ", "").replace("-", "")
    try:
        motors = iec60072.motors(iec60072.poles_for_speed(pairing.input_rpm))
    except InputError:
        return None
    return next((one.frame.name for one in motors if one.power_kw * _SAME_MOTOR >= (pairing.motor_kw or 0)), None)


class Gearmotor(TorqueRated):
    """An offer is one size and ratio, and `offer_for` settles its motor."""

    def __init__(self, catalog: Catalog) -> None:
        super().__init__(catalog)
        self._table = cache(self._read_table)
        self._offer = cache(self._offer_of)

    def _read_table(self, unit_type: UnitType) -> GearmotorTable:
        usual_rpm = self.constants_of(unit_type).value("motor_rpm") or methods.figures().motor_rpm
        return GearmotorTable(self.catalog.table(unit_type.ratings_name), usual_rpm)

    def table(self, unit_type: UnitType) -> GearmotorTable:
        return self._table(unit_type)

    def reference_speed(self, unit_type: UnitType) -> float:
        """The middle one of the motors' speeds."""
        speeds = sorted(one.input_rpm for one in self.table(unit_type).by_row.values())
        return round(speeds[len(speeds) // 2])

    def _pairings(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> list[Pairing]:
        return [one for one in self.table(unit_type).pairings(size, ratio) if _runs_at(one, speed_rpm)]

    def offers(self, unit_type: UnitType, speed_rpm: float, lowest: float, highest: float) -> Iterable[Offer]:
        rows = self.table(unit_type).rows
        for size in unit_type.sizes:
            for ratio in rows.get(size, ()):
                pairings = self._pairings(unit_type, size, ratio, speed_rpm)
                if any(lowest <= speed_rpm / one.output_rpm <= highest for one in pairings):
                    yield self._offer(unit_type, pairings[0])

    def rating(self, unit_type: UnitType, size: str, ratio: float, speed_rpm: float) -> Rating | None:
        """The least among the motors of that speed."""
        pairings = self._pairings(unit_type, size, ratio, speed_rpm)
        least = min(pairings, key=lambda one: one.rated_nm or float("inf"), default=None)
        return self._offer(unit_type, least).rating if least else None

    def offer_for(self, unit_type: UnitType, offer: Offer, duty: Duty) -> Offer:
        """With the weakest motor that serves; failing that, with the one that comes nearest."""
        pairings = self._pairings(unit_type, offer.size, offer.ratio, duty.speed_rpm)
        pairings = [one for one in pairings if one.rated_nm] or pairings
        if frame := duty.options.get("motor_frame"):
            pairings = [one for one in pairings if in_frame(_frame_of(one), frame)] or pairings
        for pairing in pairings:
            found = self._offer(unit_type, pairing)
            needed_kw = duty.power_kw * speed_up(duty, found) * (1 + duty.motor_reserve / 100)
            if duty.motor_kw:
                if (pairing.motor_kw or 0) * _SAME_MOTOR >= duty.motor_kw:
                    return found
            elif suffices(power_kw(pairing.torque_nm or 0, pairing.output_rpm), needed_kw):
                return found
        return self._offer(unit_type, pairings[-1])

    def takes_motor(self, unit_type: UnitType, size: str, ratio: float, frame: str | None, speed_rpm: float) -> bool:
        """With any number of poles."""
        return any(in_frame(_frame_of(one), frame or "") for one in self.table(unit_type).pairings(size, ratio))

    def own_motor(self, unit_type: UnitType, size: str, ratio: float | None) -> OwnMotor:
        table = self.table(unit_type)
        pairings = table.pairings(size, ratio or min(table.rows.get(size, ()), default=0))
        frames = [_frame_of(one) for one in pairings if one.motor_kw]
        return OwnMotor(str(unit_type.settings.get("input", "motor")), frames[-1] if frames else None)

    def _offer_of(self, unit_type: UnitType, pairing: Pairing) -> Offer:
        rating = self._rate(unit_type, pairing)
        motor = Motor(pairing.motor_kw or 0, _frame_of(pairing), rating.source)
        return Offer(key_text(pairing.row.text("size")), pairing.ratio, rating, (motor,), pairing.input_rpm)

    def _rate(self, unit_type: UnitType, pairing: Pairing) -> Rating:
        table = self.table(unit_type)
        row = pairing.row
        columns = (table.torque.name, table.motor.name, "service_factor")
        reading = reading_of((row,), (*columns, table.peak_torque.name, "effective_ratio"))
        errata = tuple(map(str, reading.errata))
        if not (pairing.rated_nm and pairing.torque_nm and pairing.motor_kw):
            lost = next(filter(row.unusable, columns), None)
            why = why_unusable(row, lost) if lost else "It has no motor power."
            return Rating(None, None, pairing.real_ratio, reading.source, why, errata=errata, by_torque=True)
        factor = f"service factor {pairing.service_factor:g}"
        factor += "" if row.text("service_factor") else ", as none is printed (our rule),"
        working = f"{in_newton_metres(row, table.torque)} × {factor} with the {printed(row, table.motor)} motor"
        efficiency = with_losses(efficiency_from(pairing.torque_nm, pairing.output_rpm, pairing.motor_kw))
        return Rating(
            power_kw=power_kw(pairing.rated_nm, pairing.output_rpm),
            torque_nm=pairing.rated_nm,
            ratio=pairing.real_ratio,
            source=reading.source,
            working=f"output power at {figure(pairing.output_rpm)} rpm, from {working}",
            errata=errata,
            efficiency=efficiency or self.efficiency_of(unit_type),
            peak_factor=self.peak_factor(unit_type, (row,), pairing.rated_nm),
            damaged=reading.damaged("The rating"),
            by_torque=True,
        )

    def _pairing_of(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> Pairing:
        """The row of the duty's motor; with no motor, the strongest."""
        pairings = self._pairings(unit_type, size, ratio, duty.speed_rpm)
        own = (one for one in pairings if (one.motor_kw, one.input_rpm) == (duty.motor_kw, duty.speed_rpm))
        return next(own, pairings[-1])

    def assess(
        self, unit_type: UnitType, size: str, ratio: float, duty: Duty, demand: Demand, rating: Rating
    ) -> Assessment:
        pairing = self._pairing_of(unit_type, size, ratio, duty)
        checks = (
            *_named_motor(self.table(unit_type), pairing, duty),
            *_row_checks(pairing, duty, demand),
            start_check(duty, rating, rating.torque_nm or 0),
            _speed_range(duty),
            *unpublished_double_input(duty),
        )
        name = _motor_name(pairing)
        working = f"{figure(pairing.motor_kw or 0)} kW at {figure(pairing.input_rpm)} rpm{f', {name}' if name else ''}"
        steps = (
            Step("torque of the gearmotor", pairing.torque_nm, "N·m", working, rating.source),
            Step("its service factor", pairing.service_factor, "", "rated torque over that torque", rating.source),
        )
        shared = self.shared_checks(unit_type, size, ratio, duty, demand, rating, {pairing.input_rpm: pairing.row})
        return joined(Assessment(checks, steps), shared, cooling=shared.cooling)

    def enquiry(self, unit_type: UnitType, size: str, ratio: float, duty: Duty) -> tuple[tuple[str, str], ...]:
        pairing = self._pairing_of(unit_type, size, ratio, duty)
        output = f"{figure(pairing.output_rpm)} rpm, {figure(pairing.torque_nm or 0)} N·m"
        row = f"{figure(pairing.motor_kw or 0)} kW, {output}"
        named = (("Motor", name),) if (name := _motor_name(pairing)) else ()
        asked = super().enquiry(unit_type, size, ratio, duty)
        return (("Gearmotor as listed", row), *named, ("Supply voltage and frequency", ""), *asked)


def _motor_name(pairing: Pairing) -> str:
    return "" if pairing.row.unusable("motor") else pairing.row.text("motor")


def _named_motor(table: GearmotorTable, pairing: Pairing, duty: Duty) -> Iterator[Finding]:
    """A power that the maker does not have at all stands for its next stronger motor."""
    asked_kw = duty.given.get("motor_power")
    if asked_kw:
        powers = (one.motor_kw or 0 for one in table.by_row.values() if _runs_at(one, pairing.input_rpm))
        meant_kw = min((power for power in powers if power * _SAME_MOTOR >= asked_kw), default=None)
        if pairing.motor_kw != meant_kw:
            text = f"It is not listed with a motor of {figure(meant_kw or asked_kw)} kW at this ratio."
            yield failed("gearmotor-motor", text, pairing.row.source)


def _row_checks(pairing: Pairing, duty: Duty, demand: Demand) -> Iterator[Finding]:
    source = pairing.row.source
    motor = f"the {figure(pairing.motor_kw or 0)} kW motor"
    what = f"With {motor} the load's torque"
    yield against("gearmotor-torque", what, duty.torque_nm, pairing.torque_nm or 0, "N·m", source, LOAD, reserve=False)
    what = f"With {motor} the service factor demanded"
    yield against("gearmotor-factor", what, demand.service_factor, pairing.service_factor or 0, "", source, LOAD)
    if pairing.is_assumed:
        text = f"Only the output speed is printed, so the ratio is that for a motor of {pairing.input_rpm:g} rpm."
        yield not_published("ratio", f"{text} Order it by its output speed, and ask for the ratio.", source, LOAD)


def _speed_range(duty: Duty) -> Finding:
    if duty.min_speed_rpm is None:
        return NO_RANGE
    text = f"The table is for the mains: ask whether the motor gives this torque at {figure(duty.min_speed_rpm)} rpm."
    return not_published("speed-range", text, inputs=("min_speed",))
