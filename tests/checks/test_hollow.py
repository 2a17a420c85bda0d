import re
from dataclasses import asdict

import pytest

from geargeom import api
from geargeom.catalog.registry import open_catalogs
from geargeom.checks.alternatives import hollow_specs
from geargeom.checks.arguments import CheckArguments, given_shaft
from geargeom.checks.hollow import check_shaft
from geargeom.checks.needed import limit_findings, needed_shaft
from geargeom.checks.strength import plain_load
from geargeom.inputs.fields import Given, fields_of
from geargeom.messages import spelt
from geargeom.spec.make import find_unit, make_spec
from support.verdicts import failed_rules, failures, message, statuses

# SOTECO catalogue, lines 1859 and 1876.
TDA_250 = {"shaft": "140h6", "shaft_length": 398, "shoulder": 170, "fillet": 4, "key": "36x20", "keyway_length": 370}
TDA_280 = {"shaft": "150h6+155h6", "shaft_length": 550, "shoulder": 175, "fillet": 2.5, "key": None}


def test_the_right_shaft_passes_and_a_press_fit_fails_with_the_reason(cli):
    assert cli("check", "TDA", "250", "--shaft", "140h6", "--shaft-length", "398").status == 0
    run = cli("check", "TDA 250", "--shaft", "140p6", "--json")
    (error,) = [finding for finding in run.json["findings"] if finding["severity"] == "error"]
    assert (run.status, run.json["ok"], error["rule"]) == (1, False, "seat-fit")
    for words in ("h6", "interference fit of 3 to 68 µm", "Fix: finish it to 139.975 to 140.000", "SOTECO catalogue"):
        assert words in error["message"]


@pytest.mark.parametrize(("unit", "printed"), [("TDA 250", TDA_250), ("TDA 280", TDA_280)])
def test_with_no_shaft_the_printed_one_is_stated(cli, unit, printed):
    result = api.check(unit)
    assert printed.items() <= asdict(result.needed_shaft).items()
    assert "passed" not in statuses(result).values()
    assert cli("check", unit, *cli("check", unit).out.splitlines()[-1].split()).status == 0


def test_what_was_left_out_is_never_passed():
    result = api.check("TDA 250", shaft="140")
    assert [rule for rule, status in statuses(result).items() if status == "passed"] == ["seat-diameter"]
    assert {"seat-fit", "shaft-length", "shoulder", "key-size", "key-pressure"} <= set(result.not_judged)
    assert {finding.severity for finding in result.findings} == {"info"}


@pytest.mark.parametrize(
    ("unit", "shaft", "ok"),
    [
        ("TDA 250", "140h5", True),
        ("TDA 250", "140h7", False),
        ("TDA 250", "140k6", False),
        ("TDA 250", "139.98", True),
        ("TDA 250", "139.975", True),
        ("TDA 250", "139.974", False),
        ("TDA 250", "140 -0.01/-0.03", False),
        ("TDA 250", "140h6+140h6", True),
        ("TDA 250", "140h6+139.9", False),
        ("TDA 280", "150h6", False),
        ("MAGMA 10", "55k6", True),
        ("MAGMA 10", "55k7", True),
        ("MAGMA 10", "55h6", False),
    ],
)
def test_each_maker_has_its_own_rule(unit, shaft, ok):
    assert api.check(unit, shaft=shaft).ok is ok


def test_where_the_maker_gives_no_rule_ours_is_marked_assumed():
    result = api.check("RLH2 280", shaft="145h6", torque=5000)
    assert "the maker gives no class, and we assume" in message(result, "seat-fit")
    assert statuses(result)["shrink-disc"] == "not-published"


def planted(needed):
    """Faults in the flags of a right shaft, each with the rule that must catch it."""

    def seats(change):
        return re.sub(r"(?<![a-z\d.])[\d.]+", lambda size: f"{float(size[0]) + change:g}", needed.shaft)

    yield {"shaft": seats(+1)}, "seat-diameter"
    yield {"shaft": seats(-1)}, "seat-diameter"
    yield {"shaft": re.sub(r"[a-z]\d", "", seats(+0.1))}, "seat-fit"
    yield {"shaft": re.sub(r"[a-z]\d", "", seats(-0.1))}, "seat-fit"
    yield {"shaft": re.sub(r"[a-z]\d", "p6", needed.shaft)}, "seat-fit"
    yield {"shaft_length": needed.shaft_length + 2}, "shaft-length"
    yield {"shaft_length": needed.shaft_length - 2}, "shaft-length"
    yield {"shoulder": needed.shoulder - 1}, "shoulder"
    yield {"fillet": needed.fillet + 0.5}, "fillet"
    yield {"key": "3x3"}, "key-size"
    if "+" in needed.shaft:
        yield {"shaft": "+".join(reversed(needed.shaft.split("+")))}, "seat-order"
    if needed.key:
        yield {"keyway_depth": needed.keyway_depth - 0.5}, "keyway-depth"
        yield {"keyway_depth": needed.keyway_depth + 0.5}, "keyway-depth"
        yield {"keyway_length": needed.shaft_length + 5}, "keyway-length"


def test_every_hollow_unit_takes_its_own_shaft_and_catches_each_fault(catalogs):
    def judge(spec, flags, load=None):
        found = check_shaft(spec, given_shaft(Given(fields_of(CheckArguments), flags)), load)
        return failed_rules(found)

    specs = list(hollow_specs(catalogs))
    assert {spec.unit.catalog for spec in specs} == {"soteco", "tandem", "magma"}
    for spec in specs:
        needed = needed_shaft(spec)
        flags = asdict(needed)
        assert judge(spec, flags, plain_load(1)) == set(), spec.unit
        for fault, rule in planted(needed):
            assert judge(spec, flags | fault) == {rule}, (spec.unit, fault)
        assert {"shaft-torsion", *(["key-pressure"] if needed.key else [])} <= judge(spec, flags, plain_load(5e6))


@pytest.mark.parametrize(
    ("key", "status"), [("36x20x370", "passed"), ("36x20x360", "marginal"), ("36x20x200", "failed")]
)
def test_a_key_shorter_than_the_printed_one(key, status):
    assert statuses(api.check("TDA 250", shaft="140h6", key=key))["keyway-length"] == status


def test_stresses_follow_the_stated_formulas():
    result = api.check("TDA 250", **TDA_250, torque="10kNm")
    assert "98 MPa at 10000 N·m" in message(result, "key-pressure")  # 2e7 / (140 · 8 · 182)
    assert "248 MPa is allowed" in message(result, "key-pressure")
    assert "24 MPa at 10000 N·m" in message(result, "shaft-torsion")  # 16e7 / (π · 128³)
    assert "79 MPa is allowed" in message(result, "shaft-torsion")


@pytest.mark.parametrize(
    ("flags", "status"),
    [
        ({"torque": 12_000}, "passed"),
        ({"torque": 18_500}, "passed"),  # 25,200 N·m is allowed, 37,800 at a rare peak, which is twice the torque
        ({"torque": 19_500}, "marginal"),
        ({"torque": 19_500, "start_torque": 1.5}, "passed"),
        ({"torque": 26_000}, "failed"),
        ({"torque": 26_000, "material": "42CrMo4"}, "marginal"),  # now the key is the weaker
        ({"torque": 26_000, "yield_strength": 700, "key_yield_strength": 700}, "passed"),
        ({"torque": 12_000, "figure": ["key_pressure_factor=0.4"]}, "failed"),
    ],
)
def test_key_pressure(flags, status):
    assert statuses(api.check("TDA 250", **TDA_250, **flags))["key-pressure"] == status


@pytest.mark.parametrize(("torque", "status"), [(38_000, "passed"), (39_000, "marginal"), (77_000, "failed")])
def test_the_shrink_disc_holds_its_printed_7600_danm(torque, status):
    assert statuses(api.check("TDA 280", **TDA_280, torque=torque))["shrink-disc"] == status


def test_the_torque_is_held_against_the_rating_and_the_peak_follows_it():
    result = api.check("TDA 250", ratio=14, **TDA_250, torque=5000)
    assert statuses(result)["rated-torque"] == "passed"
    assert "2 × rated, the maker's starting limit" in message(result, "key-pressure")
    assert "rated-torque" in failures(api.check("TDA 250", ratio=14, shaft="140h6", torque=50_000))
    assert statuses(api.check("TDA 250", shaft="140h6", torque=5000))["rated-torque"] == "not-asked"


def test_tabulated_strengths_are_not_stretched_to_thick_sections():
    assert statuses(api.check("TDA 560", torque=50_000))["shaft-torsion"] == "not-judged"
    assert statuses(api.check("TDA 560", torque=50_000, yield_strength=260))["shaft-torsion"] == "passed"


def test_a_failing_shaft_gets_the_units_that_would_take_it():
    result = api.check("TDA 250", shaft="140h6", shaft_length=428)  # the CDA's length, line 1901
    takers = [alternative.unit for alternative in result.alternatives if alternative.as_is]
    assert {"CDA 250", "CDT 250"} <= set(takers)
    assert "TTA 250" not in takers
    assert all(api.check(unit, shaft="140h6", shaft_length=428).ok for unit in takers if unit.startswith("CD"))
    assert "CDA 250" in message(result, "alternatives")


def test_an_alternative_says_how_it_must_be_ordered():
    assert "RLH2 225 --hollow keyed" in spelt(
        message(api.check("RLH2 225", shaft="115h6", key="32x18"), "alternatives")
    )
    assert "RLH2 280 --bore 140" in spelt(
        message(api.check("RLH2 280", shaft="140h6", shaft_length=575), "alternatives")
    )


def test_limits_of_every_shaft_end_and_bore():
    catalogs = open_catalogs()
    said = " ".join(f.message for f in limit_findings(make_spec(catalogs, find_unit(catalogs, "TDA 280", 14))))
    for words in ("Ø150 H7 (+0.040/0)", "Ø155 H7", "input shaft"):
        assert words in said


@pytest.mark.parametrize(
    ("words", "says"),
    [
        ("TDN 250 --shaft 110h6", "no hollow shaft"),
        ("TDA 250 --hub 140H7", "no solid output shaft"),
        ("TDA 250 --shaft 140H6", "small letters"),
        ("TDA 250 --shaft thick", "Cannot read the shaft"),
        ("TDA 250 --shaft 140h6 --shaft-length -4", "out of range"),
        ("TDA 250 --shaft 140h6 --hub 60H7", "separate checks"),
        ("TDA 250 --torque 100 --material oak", "C45"),
        ("TDA 250 --figure luck=2", "torsion_safety_factor"),
        ("TDA 250 --shaft-step x.step --shoulder 170", "measures the shaft"),
        ("A4 --hub 40H7", "coupling"),
    ],
)
def test_refusals(cli, words, says):
    run = cli("check", *words.split())
    assert run.status == 2
    assert says in run.err


def test_findings_carry_the_figure_and_its_limit():
    # TDA 250 takes Ø140 and a 36x20 key, 12 deep; the key bears over 1.3 d = 182 mm. C45 yields at 275 MPa.
    result = api.check(
        "TDA 250", shaft="140h6", shaft_length=390, keyway_depth=13, torque="10kNm", ratio=14, start_torque=1
    )
    found = {f.rule: (f.value, f.limit, f.unit) for f in result.findings}
    assert found["seat-diameter"] == (140, 140, "mm")
    assert found["shaft-length"] == (390, 398, "mm")
    assert found["keyway-depth"] == (13, pytest.approx(12.3), "mm")
    assert found["key-pressure"] == (pytest.approx(2e7 / (140 * 7 * 182)), pytest.approx(0.9 * 275), "MPa")
    assert found["shaft-torsion"] == (pytest.approx(16e7 / (3.1415927 * 127**3)), pytest.approx(275 / 12**0.5), "MPa")
    assert found["rated-torque"][::2] == (10_000, "N·m")
    assert found["shoulder"] == (None, None, "")


def test_a_disputed_rating_makes_the_torque_check_marginal():
    result = api.check("RL2 280", ratio=12.5, hub="120H7", torque=1700)
    (finding,) = (f for f in result.findings if f.rule == "rated-torque")
    assert finding.status == "marginal"
    assert "disputed" in finding.text
