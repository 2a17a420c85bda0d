from dataclasses import replace
from types import SimpleNamespace

import pytest

from geargeom.catalog.registry import open_catalogs
from geargeom.errors import DamagedData, NotOffered
from geargeom.inputs.fields import FORM, Field
from geargeom.inputs.values import Switch
from geargeom.plugins import template_module
from geargeom.spec import make
from geargeom.spec.make import find_unit, make_spec, offered_options, variants
from support.families import FAMILIES, spec_of

TYPES = [unit_type for unit_type in open_catalogs().types() if unit_type.template]


def offered(name, **options):
    return offered_options(open_catalogs(), find_unit(open_catalogs(), name, **options))


def each_choice(catalogs, unit):
    """Each value on offer, with the unit that has it and the settled options before it."""
    settled = make_spec(catalogs, unit).unit.options
    earlier = replace(unit.with_only(), ratio=unit.ratio)
    for option, values in offered_options(catalogs, unit).items():
        for value in values or ():
            yield option, value, earlier.with_options({option: value})
        if option in settled:
            earlier = earlier.with_options({option: settled[option]})


@pytest.mark.parametrize("unit_type", TYPES, ids=lambda unit_type: f"{unit_type.catalog.id}-{unit_type.id}")
def test_an_offered_value_builds_unless_parts_would_collide(catalogs, unit_type):
    units = list(variants(unit_type, unit_type.sizes[len(unit_type.sizes) // 2]))
    for unit in units[:: max(1, len(units) // 4)]:
        try:
            choices = list(each_choice(catalogs, unit))
        except DamagedData:
            continue
        for option, value, changed in choices:
            refusal = None
            try:
                settled = make_spec(catalogs, changed).unit.options[option]
                assert set(settled) == set(value) if option == "bores" else settled == value
            except NotOffered as error:
                refusal = str(error)
            assert refusal is None or "would run into" in refusal


def test_motor_frames_follow_the_input():
    motors = "71A 71B 80A 80B 90S 90L 100LA 100LB 112M 132S 132M 160M 160L 180M 180L 200L 225S 225M 250M"
    assert offered("RALPE 5D", input="motor")["motor_frame"] == motors.split()  # the catalogue's lines 458 to 476
    assert offered("RALPE 5D")["motor_frame"][:4] == ["71", "80", "90", "100"]
    assert "motor_frame" not in offered("MAGMA 10")
    assert "motor_frame" not in offered("TDV 250")
    for name in ("MAGMA 10", "TDV 250"):
        options = offered(name, input="lantern")
        assert options["motor_frame"]
        assert list(options).index("input") < list(options).index("motor_frame")


def test_a_number_is_typed_only_where_the_part_is_made_to_order():
    assert offered("RLH2 250")["bores"] is None
    assert "bores" not in offered("TDA 250")
    assert offered("M-5") == {"bores": None}
    assert offered("A5")["hub_material"] == ("grey-iron", "nodular-iron", "cast-steel")
    assert offered("M-5", bores=(28,)) == {"bores": None, "bore_profile": ("keyed", "round")}
    assert offered("X40") == {"bore_profile": ["keyed", "round", "square", "blind"], "bores": [(20,), (22,)]}
    assert "bores" not in offered("X40", bore_profile="blind")


def test_an_option_narrows_those_after_it_and_never_itself():
    assert list(offered("MAGMA 10", mounting="torque-arm")["output"]) == ["hollow"]
    assert offered("TDV 250", cooling="none")["cooling"] == offered("TDV 250")["cooling"]


@pytest.mark.parametrize("name", FAMILIES.values())
def test_a_spec_keeps_no_record_of_offers(catalogs, name):
    assert make_spec(catalogs, replace(find_unit(catalogs, name), offered={})).unit.offered is None


@pytest.mark.parametrize(("family", "name"), FAMILIES.items())
def test_a_declared_option_passes_through_each_bundled_family(catalogs, monkeypatch, family, name):
    def sealed(unit, dims):
        unit = unit.with_options({"seal": unit.choose("seal", ("lip", "labyrinth"))})
        return template_module(family, "spec").make_spec(unit, dims)

    unit = find_unit(catalogs, name).with_options({"seal": "labyrinth"})
    with pytest.raises(NotOffered, match="--seal has no meaning"):
        make_spec(catalogs, unit)
    plugin = SimpleNamespace(FIELDS=(Field(Switch(), "", name="seal", group=FORM),), make_spec=sealed)
    monkeypatch.setattr(make, "template_module", lambda *_: plugin)
    assert make_spec(catalogs, unit).unit.options["seal"] == "labyrinth"
    assert spec_of(name).unit.options["seal"] == "lip"
    assert offered(name)["seal"] == ("lip", "labyrinth")
    with pytest.raises(NotOffered, match="Choose from: lip, labyrinth"):
        make_spec(catalogs, unit.with_options({"seal": "felt"}))


def test_a_hollow_output_gets_a_machine_shaft_though_its_template_gives_none(catalogs, monkeypatch):
    def bare(unit, dims):
        spec = template_module("parallel", "spec").make_spec(unit, dims)
        return replace(spec, interface=replace(spec.interface, machine_shaft=None))

    monkeypatch.setattr(make, "template_module", lambda *_: SimpleNamespace(make_spec=bare))
    shaft = make_spec(catalogs, find_unit(catalogs, "TDA 250")).interface.machine_shaft
    assert (shaft.seats[0].diameter.value, shaft.printed) == (140, False)
