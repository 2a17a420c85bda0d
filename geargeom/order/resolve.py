"""From one offer to an Order: the options first, then every check on what will be built, at its real speed."""

import math
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from functools import partial
from typing import Any

from geargeom.checks.strength import KEY_RULE
from geargeom.errors import GeargeomError, NotOffered
from geargeom.findings import Finding, against, not_published, suffices
from geargeom.loads.body import loading_of
from geargeom.loads.torques import case_torques
from geargeom.messages import mention
from geargeom.numbers import figure
from geargeom.order import form
from geargeom.order.demand import Service, demand_of, service_of
from geargeom.order.disputes import disputed_figures
from geargeom.order.model import Miss, Order, conditions_among, unjudged_inputs
from geargeom.order.motor import efficiency_of, motor_findings, motors_for, reserve_warnings
from geargeom.order.real_duty import assess_duty
from geargeom.order.request import no_fluid_start
from geargeom.order.rotation import rotation_findings
from geargeom.order.steps import load_steps, rating_step, reducer_steps
from geargeom.order.strength import order_strength
from geargeom.selection.cooling import includes
from geargeom.selection.duty import Duty, in_frame, is_flanged, named_frame, torque_nm
from geargeom.selection.procedure import LOAD, Assessment, Check, Motor, Offer, procedure_of, speed_up
from geargeom.selection.start import slip_of
from geargeom.spec.model import Spec


def resolve(service: Service, offer: Offer) -> Order | Miss:
    """Raises NotApplicable where the maker's method does not reach the duty."""
    request = service.request
    rating = offer.rating
    required_kw = service.demand.required_kw * speed_up(request.duty, offer)
    wanted_kw = required_kw * (1 + request.min_margin)
    if rating.power_kw is None:
        reason = f"Its rating is unusable, so it is never selected. {rating.working}"
        return Miss(service.type, offer, required_kw, -math.inf, reason)
    if not suffices(rating.power_kw, wanted_kw):
        return Miss(service.type, offer, required_kw, rating.power_kw / wanted_kw - 1)
    if offer.size in service.type.discontinued:
        return Miss(service.type, offer, required_kw, -math.inf, "It is discontinued.")
    try:
        return _Draft(service, offer).order()
    except _Unfit as unfit:
        return Miss(service.type, offer, required_kw, unfit.margin, unfit.reason, unfit.field)


def in_form(order: Order, options: Mapping[str, Any]) -> Order | Miss:
    """The same size and ratio with other options, checked anew."""
    request = replace(order.request.with_options(options), needs_model=True)
    offer = order.offer
    if offer.motor_rpm:
        offer = procedure_of(order.type).offer_for(order.type, offer, request.duty)
    return resolve(service_of(request, order.type, offer.ratio), offer)


@dataclass
class _Unfit(Exception):
    """Ends the work on an offer, which becomes a Miss with these fields."""

    reason: str
    margin: float = 0
    field: str | None = None


def _refusal(error: GeargeomError) -> _Unfit:
    return _Unfit(error.message, field=getattr(error, "field", None) or "type")


def _reject_failures(findings: tuple[Finding, ...], min_margin: float) -> None:
    failures = [one for one in findings if one.status == "failed"]
    if failures:
        reasons = (f"Fails on {one.name}: {one.text_and_fix[:1].lower()}{one.text_and_fix[1:]}" for one in failures)
        raise _Unfit(" ".join(reasons), min(one.margin or -1e-6 for one in failures))
    if not min_margin:
        return
    for one in findings:
        if one.reserve and one.margin is not None and not suffices(1 + one.margin, 1 + min_margin):
            raise _Unfit(f"Its {one.name} margin is {one.margin:.1%}, under the {min_margin:.0%} asked.")


class _Draft:
    """An offer whose rating is high enough, on its way to an Order."""

    def __init__(self, service: Service, offer: Offer) -> None:
        self.service = service
        self.request = service.request
        self.type = service.type
        self.offer = offer
        self.speed_up = speed_up(self.request.duty, offer)
        self.options = dict(self.request.duty.options)
        self.slip = slip_of(self.request.duty) if self.type.kind == "reducer" else 0
        efficiency = efficiency_of(self.type, offer.rating) * (1 - self.slip)
        self.drawn_kw = self.request.duty.power_kw * self.speed_up / efficiency

    def order(self) -> Order:
        request = self.request
        offer = self.offer
        procedure = procedure_of(self.type)
        motor = self._motor()
        duty = self._running(motor)
        if self.slip and is_flanged(duty):
            raise _refusal(no_fluid_start())
        demand = demand_of(self.type, offer.ratio, duty, self.service.machine)
        assessment = procedure.assess(self.type, offer.size, offer.ratio, duty, demand, offer.rating)
        ours = assess_duty(self.type, duty, demand, offer.rating, self.drawn_kw, request.fits_backstop)
        checks = (
            *self._mechanical(duty, demand.required_kw),
            *self.service.factor_findings,
            *(one.as_finding() if isinstance(one, Check) else one for one in (*assessment.checks, *ours.checks)),
            *(motor_findings(self.type, offer.rating, duty, motor, self.drawn_kw) if request.screens_motor else ()),
        )
        _reject_failures(checks, request.min_margin)
        cooling = self._cooling(assessment)
        unit = form.unit_of(self.type, offer, self._with_needs(assessment, cooling))
        built = form.build(request, unit)
        spec = self._accepted(built)
        strength = tuple(self._strength(spec, duty, checks)) if spec else ()
        _reject_failures(tuple(one for one in strength if one.rule != KEY_RULE or not request.keeps_weak_keys), 0)
        checks += tuple(rotation_findings(self.type, spec, duty))
        checks += tuple(unjudged_inputs(request, demand, checks))
        checks += tuple(disputed_figures(self.type, offer, duty))
        warnings = (*self.service.remarks, *demand.warnings, *offer.rating.warnings, *assessment.warnings)
        steps = [*load_steps(request, duty, self.speed_up), *demand.steps, rating_step(offer.rating), *assessment.steps]
        if self.type.kind == "reducer":
            steps += reducer_steps(request.duty, duty, offer.rating, motor, self.drawn_kw)
        return Order(
            request=request,
            type=self.type,
            offer=offer,
            unit=replace(spec.unit, ratio=unit.ratio) if spec else unit,
            spec=spec,
            duty=duty,
            demand=demand,
            machine=self.service.machine,
            motor=motor,
            drawn_kw=self.drawn_kw,
            cooling=cooling,
            checks=checks,
            strength=strength,
            conditions=conditions_among((*checks, *strength), duty),
            steps=(*steps, *ours.steps),
            warnings=tuple(dict.fromkeys((*self._warnings(assessment, motor, built), *warnings, *ours.warnings))),
            damaged=(*demand.damaged, *offer.rating.damaged, *assessment.damaged),
        )

    def _built(self, options: Mapping[str, Any]) -> form.Built:
        return form.build(self.request, form.unit_of(self.type, self.offer, options))

    def _motor(self) -> Motor:
        """The weakest that the unit can be had with. A flange motor's frame becomes an option."""
        duty = self.request.duty
        if self.offer.motor_rpm:
            return self._own_motor()
        try:
            motors = motors_for(duty, self.offer, self.drawn_kw)
        except NotOffered as error:
            raise _refusal(error) from None
        if not is_flanged(duty):
            return motors[0]
        procedure = procedure_of(self.type)
        takes = partial(procedure.takes_motor, self.type, self.offer.size, self.offer.ratio)
        fitted = [one for one in motors if takes(one.frame, duty.speed_rpm)]
        if not fitted or (not self.type.template and "motor_frame" in procedure.judged_options):
            motor = (fitted or motors)[0]
            self.options["motor_frame"] = motor.frame
            return motor
        for motor in fitted:
            options = self.options | {"motor_frame": motor.frame}
            if isinstance(self._built(options), Spec):
                self.options = options
                return motor
        as_asked = self._built(self.options)
        if not isinstance(as_asked, Spec):
            raise _refusal(as_asked)
        wanted = f"a motor of {figure(motors[0].power_kw)} kW, frame {motors[0].frame}"
        raise _Unfit(f"It has no flange for {wanted}.", field="motor_frame" if named_frame(duty) else "input")

    def _own_motor(self) -> Motor:
        """That of a gearmotor, which cannot be had without it."""
        motor = self.offer.motors[0]
        own = procedure_of(self.type).own_motor(self.type, self.offer.size, self.offer.ratio)
        kind = own.input if own else "motor"
        if self.options.get("input", kind) != kind:
            raise _Unfit(f"It comes only with its motor, as {mention('input')} {kind}.", field="input")
        if (frame := self.options.get("motor_frame")) and not in_frame(motor.frame, frame):
            raise _Unfit(f"It is not listed with a motor of frame {frame} at this ratio.", field="motor_frame")
        self.options |= {"input": kind, "motor_frame": motor.frame}
        return motor

    def _running(self, motor: Motor) -> Duty:
        duty = self.request.duty
        has_motor = self.type.kind == "reducer" or duty.start_torque or duty.motor_kw
        options = self.options
        if options.get("mounting") and "output" not in options:  # a mounting may settle it, and a rule may ask
            built = self._built(options)
            options = options | {"output": built.unit.output} if isinstance(built, Spec) else options
        return replace(
            duty,
            power_kw=duty.power_kw * self.speed_up,
            speed_rpm=self.offer.motor_rpm or duty.speed_rpm,
            ratio=self.offer.rating.ratio,
            motor_kw=motor.power_kw if has_motor else None,
            options=options,
        )

    def _mechanical(self, duty: Duty, required_kw: float) -> Iterator[Finding]:
        """By power; and by torque too, where the maker prints one that is less than its power gives."""
        rating = self.offer.rating
        assert rating.power_kw is not None
        required_nm = torque_nm(required_kw, duty.output_rpm)
        if rating.by_torque and rating.torque_nm:
            what = "The required torque"
            yield against("mechanical", what, required_nm, rating.torque_nm, "N·m", rating.source, LOAD)
        else:
            yield against("mechanical", "The required power", required_kw, rating.power_kw, "kW", rating.source, LOAD)
        if not suffices(rating.power_kw, duty.power_kw):
            text = f"The unit is rated below its load of {figure(duty.power_kw)} kW, as the service factor is under 1."
            yield not_published("overload", f"{text} Have the maker accept it.", inputs=LOAD)
        by_power_nm = torque_nm(rating.power_kw, duty.output_rpm)
        if self.type.kind == "reducer" and rating.torque_nm and not suffices(rating.torque_nm, by_power_nm):
            yield against("torque", "The required torque", required_nm, rating.torque_nm, "N·m", rating.source, LOAD)

    def _cooling(self, assessment: Assessment) -> str:
        allowed = self.request.duty.max_cooling
        if not includes(allowed, assessment.cooling):
            limit = mention("cooling" if "cooling" in self.options else "max_cooling")
            raise _Unfit(f"Thermal: it needs cooling ({assessment.cooling}), and {limit} is {allowed}.")
        return self.options.get("cooling", assessment.cooling)

    def _with_needs(self, assessment: Assessment, cooling: str) -> dict[str, Any]:
        """The options that were asked for, over those that the duty settles."""
        needs = {} if is_flanged(self.request.duty) else dict(assessment.options)
        if cooling != "none":
            needs["cooling"] = cooling
        return needs | self.options

    def _accepted(self, built: form.Built) -> Spec[Any] | None:
        if not isinstance(built, Spec):
            if form.must_be_built(self.request, self.type):
                raise _refusal(built)
            return None
        if reason := form.misfit(self.request, built):
            raise _Unfit(reason)
        return built

    def _strength(self, spec: Spec[Any], duty: Duty, checks: tuple[Finding, ...]) -> Iterator[Finding]:
        """The unit's own shafts where its maker prints no limit, and the machine shaft that a hollow unit needs."""
        if self.type.kind == "reducer":
            loading = loading_of(duty, case_torques(duty, self.offer.rating, self.drawn_kw), self.type.catalog)
            yield from order_strength(spec, loading, checks, self.request.screens_machine_shaft)

    def _warnings(self, assessment: Assessment, motor: Motor, built: form.Built) -> Iterator[str]:
        duty = self.request.duty
        if self.type.kind == "reducer" and self.request.screens_motor:
            yield from reserve_warnings(duty, motor, self.drawn_kw)
        if duty.service_factor is not None and self.service.demand.service_factor < 1:
            yield f"A service factor of {duty.service_factor:g} is under 1: the unit may be rated below its load."
        if duty.motor_kw and not math.isclose(duty.motor_kw, motor.power_kw):
            yield f"The maker has no {duty.motor_kw:g} kW motor, so its {figure(motor.power_kw)} kW one is taken."
        if assessment.motor_kw and not suffices(motor.power_kw, assessment.motor_kw):
            asks = f"{self.type.catalog.maker}'s own rule asks for a motor of at least {figure(assessment.motor_kw)} kW"
            yield f"{asks}; the load draws {figure(self.drawn_kw)} kW."
        if not isinstance(built, Spec):
            yield built.message
        elif self.request.confirmed and not form.confirmed_for(self.request, form.unit_of(self.type, self.offer, {})):
            yield f"{self.request.confirmed.name} has no value for {built.unit.name}, so nothing of it is confirmed."
        if isinstance(built, Spec) and duty.double_input and built.unit.input_side != "both":
            yield "The catalogue dimensions no second input shaft end, so the model and the drawings lack it."
