import cadquery as cq
import pytest

from geargeom import api
from geargeom.checks.alternatives import hollow_specs
from geargeom.checks.hollow import GivenShaft, check_shaft
from geargeom.checks.needed import needed_shaft
from geargeom.checks.solids.reading import read_model
from geargeom.checks.solids.shaft_reading import find_journal
from geargeom.checks.solids.shaft_survey import surveys
from geargeom.checks.solids.shaft_trial import ModelledShaft
from geargeom.errors import InputError
from geargeom.standards import methods
from support.shafts import ASKEW, saved, turned
from support.verdicts import failed_rules, failures, message, statuses

# SOTECO catalogue, lines 1859 and 1876.
KEYED = {"steps": [(140, 110), (139, 178), (140, 110)], "shoulder": 170, "fillet": 4, "keyway": (36, 12, 370, 14)}
DISC = {"steps": [(150, 140), (149, 265), (155, 145)], "shoulder": 175, "fillet": 2.5}


@pytest.fixture
def check(tmp_path):
    return lambda unit, shape, **flags: api.check(unit, shaft_step=saved(shape, tmp_path / "shaft.step"), **flags)


def test_the_printed_shaft_passes_wherever_it_lies(check):
    result = check("TDA 250", turned(**KEYED))
    assert failures(result) == set()
    assert set(result.not_judged) == {"seat-fit", "key-pressure", "shaft-torsion"}  # a nominal model has no class
    assert "tip at (1234.5, -678.9, 321)" in message(result, "shaft-model")
    for rule, figure in {"fillet": "is R4;", "keyway-length": "is 370 mm", "keyway-depth": "is 12 mm"}.items():
        assert figure in message(result, rule)


def test_flags_add_what_a_model_cannot_show(check):
    assert check("TDA 280", turned(**DISC), shaft="150h6+155h6", torque=9000, ratio=14).not_judged == ()
    assert failures(check("TDA 280", turned(**DISC), shaft="150h6+155m6")) == {"seat-fit"}
    assert failures(check("TDA 280", turned(**DISC), shaft="170h6+175h6")) == {"model-mismatch"}


def test_a_plain_bar_asks_for_no_figure_that_is_refused_beside_it(check):
    result = check("TDA 225", cq.Workplane().circle(50).extrude(400).val())
    for rule in ("shaft-length", "fillet"):
        assert "the model has no shoulder" in message(result, rule)
        assert "--" not in message(result, rule)


def test_a_file_in_inches(tmp_path):
    path = saved(turned(**DISC), tmp_path / "inch.step", outputUnit="INCH")
    assert b"INCH" in path.read_bytes()
    result = api.check("TDA 280", shaft_step=path)
    assert (result.ok, statuses(result)["shaft-length"]) == (True, "passed")
    assert "inch" in message(result, "model-units")


@pytest.mark.sweep
def test_faces_saved_as_splines(check):
    assert statuses(result := check("TDA 280", turned(**DISC).toNURBS()))["shoulder"] == "passed"
    assert failures(result) == set()


@pytest.mark.sweep
@pytest.mark.parametrize(
    ("unit", "shaft", "rules"),
    [
        ("TDA 280", DISC | {"steps": [(150.1, 140), (149, 265), (155, 145)]}, {"seat-fit", "pass-through", "slide-in"}),
        ("TDA 280", DISC | {"steps": [(150, 140), (149, 265), (154.9, 145)]}, {"seat-fit"}),
        ("TDA 280", DISC | {"steps": [(150, 140), (149, 263), (155, 145)]}, {"shaft-length"}),
        ("TDA 280", DISC | {"steps": [(150, 100), (149, 305), (155, 145)]}, {"seat-engagement"}),
        (
            "TDA 280",
            DISC | {"steps": [(150, 140), (149, 9), (155.5, 9), (149, 247), (155, 145)]},
            {"pass-through", "slide-in"},
        ),
        ("TDA 280", DISC | {"shoulder": 170}, {"shoulder"}),
        ("TDA 280", DISC | {"shoulder": 0, "fillet": 0}, {"shoulder"}),
        ("TDA 280", DISC | {"fillet": 8}, {"fillet", "slide-in"}),
        ("TDA 250", KEYED | {"keyway": (32, 11, 370, 14)}, {"key-size", "keyway-depth"}),
        ("TDA 250", KEYED | {"keyway": None}, {"key-size"}),
    ],
)
def test_faults_fail_under_their_own_rules(check, unit, shaft, rules):
    assert failures(check(unit, turned(**shaft))) == rules


def test_a_shaft_2_mm_too_long(check):
    assert failures(check("TDA 280", turned(**DISC | {"steps": [(150, 142), (149, 265), (155, 145)]}))) == {
        "shaft-length"
    }


def test_swapped_seats(check):
    swapped = turned(**DISC | {"steps": [(155, 140), (149, 265), (150, 145)]})
    assert {"seat-order", "pass-through", "slide-in"} <= failures(check("TDA 280", swapped))


@pytest.mark.sweep
def test_the_key_and_a_drum_go_in_with_the_shaft(tmp_path):
    def assembly(key_height, disc_from):
        key = cq.Workplane("YZ", origin=(58, 0, 199)).slot2D(370, 36, 90).extrude(key_height)
        disc = cq.Workplane(origin=(0, 0, disc_from)).circle(300).circle(85).extrude(40)
        parts = cq.Assembly(name="drum", loc=ASKEW).add(disc, name="end disc").add(key, name="key")
        parts.add(turned(**KEYED), name="axle").export(str(tmp_path / "drum.step"))
        return api.check("TDA 250", shaft_step=tmp_path / "drum.step")

    assert failures(assembly(20, 500)) == set()
    assert "'key' overlaps the hollow shaft" in message(assembly(22, 500), "slide-in")
    assert "'end disc' overlaps the envelope" in message(assembly(20, 350), "slide-in")


def test_a_model_without_a_shaft_is_refused(check):
    with pytest.raises(InputError, match="no turned shaft"):
        check("TDA 250", cq.Solid.makeBox(140, 140, 400))


def drawn(spec, grow=0, longer=0, shoulder=0, swap=False, key_width=0):
    shaft = spec.interface.machine_shaft
    steps = [(seat.diameter.value + grow, seat.length.value) for seat in reversed(shaft.seats)]
    steps[0] = (steps[0][0], steps[0][1] + longer)
    if swap:
        steps[0], steps[-1] = (steps[-1][0], steps[0][1]), (steps[0][0], steps[-1][1])
    keyway = (3, 2, 20, 20) if key_width else None
    if key := shaft.key:
        start = shaft.length.value + longer - key.start.value - key.length.value
        keyway = (key.width.value + key_width, key.shaft_depth.value, key.length.value, start)
    return turned(steps, shaft.shoulder_diameter.value + shoulder, shaft.fillet.value, shaft.chamfer.value, keyway)


def distinct(catalogs):
    """One unit for each pair of hollow shaft and machine shaft; many types share theirs."""

    def figures(spec):
        seats = [(seat.diameter.value, seat.length.value) for seat in spec.interface.bore("output").seats]
        return (spec.unit.catalog, needed_shaft(spec), *seats)

    return {figures(spec): spec for spec in hollow_specs(catalogs)}.values()


@pytest.mark.sweep
def test_every_hollow_shaft_takes_its_own_shaft_as_step(catalogs, tmp_path):
    for spec in distinct(catalogs):
        shaft = ModelledShaft(saved(drawn(spec), tmp_path / "shaft.step"), GivenShaft(), None, methods.figures())
        found = list(shaft.findings(spec))
        assert failed_rules(found) == set(), spec.unit


@pytest.mark.sweep
def test_every_distinct_shaft_catches_each_fault_as_step(catalogs, tmp_path):
    faults = [
        ({"grow": 0.1}, "seat-fit"),
        ({"grow": -0.1}, "seat-fit"),
        ({"longer": 2}, "shaft-length"),
        ({"longer": -2}, "shaft-length"),
        ({"shoulder": -1}, "shoulder"),
        ({"key_width": -1}, "key-size"),
    ]
    for spec in distinct(catalogs):
        swap = [({"swap": True}, "seat-order")] * ("+" in needed_shaft(spec).shaft)
        for fault, rule in faults + swap:
            fault = {"key_width": 1} if rule == "key-size" and not spec.interface.machine_shaft.key else fault
            bodies = read_model(saved(drawn(spec, **fault), tmp_path / "shaft.step")).bodies
            given = find_journal(surveys(bodies), spec.interface.machine_shaft).given
            assert rule in failed_rules(check_shaft(spec, given)), (spec.unit, fault)
