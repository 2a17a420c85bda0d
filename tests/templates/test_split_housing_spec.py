"""The Spec of helical and bevel units: interfaces, grades, notes and refusals. No CAD kernel is needed."""

import pytest

from geargeom.catalog.bands import split_column
from geargeom.catalog.registry import open_catalogs
from geargeom.errors import DamagedData, NotOffered
from geargeom.spec.certified import Confirmed
from geargeom.spec.make import find_unit, make_spec, variants
from geargeom.spec.values import Y, Z

MAKERS = ("soteco", "tandem")


@pytest.fixture
def spec(catalogs):
    return lambda name, ratio=None, **options: make_spec(catalogs, find_unit(catalogs, name, ratio, **options))


def seats(owner):
    return [(seat.diameter.value, seat.length.value, seat.tolerance) for seat in owner.seats]


def measures(spec):
    return {measure.name: measure.dim.value for measure in spec.measures}


@pytest.mark.parametrize("maker", MAKERS)
def test_every_letter_has_one_legend_row(catalogs, maker):
    catalog = catalogs[maker]
    for name in (name for name in catalog.table_names() if name.startswith("dimensions/")):
        legend = catalog.legends[name.removeprefix("dimensions/")]
        letters = {split_column(column)[0] for column in catalog.table(name).columns} - {"size", "source_line"}
        assert sorted(row.letter for row in legend if "." not in row.letter) == sorted(letters), name
        assert len({row.role for row in legend}) == len(legend), name


@pytest.mark.parametrize("maker", MAKERS)
def test_every_size_has_a_spec_whose_measures_span_their_values(catalogs, maker):
    for unit_type in catalogs[maker].types.values():
        for size in unit_type.sizes:
            for measure in make_spec(catalogs, list(variants(unit_type, size))[-1]).measures:
                assert (measure.b - measure.a).dot(measure.axis) == pytest.approx(measure.dim.value), (size, measure)


def test_measures_of_tdn_250(spec):
    expected = {"axis height": 280, "centre distance": 430, "hole span": 700, "hole span across": 380}
    expected |= {"hole offset": 190, "overall length": 910, "overall width": 670, "overall height": 580}
    assert measures(spec("TDN 250", 14)).items() >= expected.items()


@pytest.mark.parametrize(
    ("name", "ratio", "classes"),
    [
        ("TDN 112", 8, ["m6", "k6"]),
        ("TDN 225", 8, ["m6", "m6"]),
        ("TDN 250", 8, ["n6", "m6"]),
        ("CRL2 200", 8, ["m6", "k6"]),
    ],
)
def test_shaft_ends_take_the_makers_class(spec, name, ratio, classes):
    assert [end.tolerance for end in spec(name, ratio).interface.shafts] == classes


def test_a_keyed_hollow_shaft_and_its_machine_shaft(spec):
    interface = spec("TDA 250").interface  # lines 1783 and 1859
    bore = interface.bores[0]
    shaft = interface.machine_shaft
    assert seats(bore) == [(140, 100, "H7"), (141, 200, ""), (140, 100, "H7")]
    assert seats(shaft) == [(140, 110, "h6"), (139, 178, ""), (140, 110, "h6")]
    assert (shaft.length.value, shaft.shoulder_diameter.value, shaft.printed) == (398, 170, True)
    assert [dim.value for dim in (shaft.key.width, shaft.key.length, shaft.key.start)] == [36, 370, 14]


def test_with_a_disc_the_wider_seat_comes_first(spec):
    interface = spec("CDA 280").interface  # lines 1818 and 1906
    assert seats(interface.bores[0]) == [(155, 135, "H7"), (156, 345, ""), (150, 130, "H7")]
    assert seats(interface.machine_shaft) == [(155, 145, "h6"), (149, 325, ""), (150, 140, "h6")]
    assert interface.bores[0].disc.torque_nm.value == 76_000
    assert interface.bores[0].key is None


def test_a_machine_shaft_that_is_not_printed_is_a_proposal(spec):
    shaft = spec("RLH2 250", bores=(110,)).interface.machine_shaft
    assert seats(shaft) == [(110, 515, "h6")]
    assert (shaft.printed, shaft.tolerances, shaft.length.grade) == (False, (), "assumed")


@pytest.mark.parametrize(
    ("size", "kinds"), [("200", ["keyed"]), ("225", ["disc", "keyed"]), ("250", ["disc"])]
)  # line 487
def test_hollow_kinds_by_size(catalogs, size, kinds):
    units = [unit for unit in variants(catalogs["tandem"].types["RLH3"], size) if unit.ratio == 50]
    assert [make_spec(catalogs, unit).unit.hollow for unit in units] == kinds


def test_where_two_tables_disagree_the_bore_fits_the_machine_shaft(spec):
    unit = spec("CTA 140")
    assert (unit.interface.bores[0].length.value, unit.interface.machine_shaft.length.value) == (240, 238)
    assert unit.envelope[0].high.y == 125
    assert any("120 mm" in note and "125 mm" in note for note in unit.notes)


def test_a_flat_unit_stands_with_its_shafts_upright_and_says_what_is_weak(spec):
    unit = spec("TDV 250")
    assert unit.interface.turn(Y) == Z
    assert unit.interface.support.normal == -Z and unit.interface.support.grade == "assumed"
    assert unit.bounds.low.z == 200 - 425 - 37.5 - 180
    assert any("before you drill" in note for note in unit.notes)


def test_a_fan_without_dimensions_is_a_note(spec):
    unit = spec("TSN 125", cooling="fan")
    assert unit.envelope == spec("TSN 125").envelope
    assert any("no fan dimensions" in note for note in unit.notes)


def test_service_spaces(spec):
    spaces = {space.name: space.volume.bounds for space in spec("TDT 280", cooling="fan").interface.keep_outs}
    assert (spaces["pull-off"].low.y, spaces["pull-off"].high.y) == (-325 - 550, -325)
    assert spaces["fan intake"].low.y == 315
    assert spaces["breather and lifting"].size.z == 66


@pytest.mark.parametrize(
    ("name", "options", "words"),
    [
        ("RLH2 250", {"bores": (130,)}, "at most 125 mm"),
        ("RLH2 250", {"bores": (12.5,)}, "none under 63 mm"),
        ("RLH2 250", {"bores": (100, 110)}, "one bore"),
        ("TDA 250", {"bores": (130,)}, "140 mm only"),
        ("TDA 250", {"hollow": "disc"}, "Choose from: keyed"),
        ("TDA 250", {"output_side": "both"}, "Choose from: right, left"),
        ("TDN 250", {"hollow": "keyed"}, "--hollow has no meaning"),
        ("CDN 250", {"input_side": "left"}, "--input-side has no meaning"),
        ("TCN 250", {"cooling": "fan"}, "--cooling fan"),
        ("TSN 160", {"cooling": "fan", "output_side": "both"}, "no room beside the output"),
        ("CDV 400", {"motor_frame": "315S"}, "no motor lantern"),
        ("CDV 200", {"motor_frame": "132M"}, "Use 225S, 225M"),
    ],
)
def test_what_is_not_offered_is_refused(spec, name, options, words):
    with pytest.raises(NotOffered, match=words):
        spec(name, **options)


def test_a_lost_cell_refuses_only_the_variants_that_need_it(copy_catalog):
    folder = copy_catalog("soteco")
    path = folder / "dimensions" / "TDN.csv"
    path.write_text(path.read_text().replace(",700,290,310,", ",700,?,310,"))
    catalogs = open_catalogs(folder.parent)
    assert len(make_spec(catalogs, find_unit(catalogs, "TDN 250")).interface.support.holes) == 6
    with pytest.raises(DamagedData, match=r"needs V .*TDN\.csv, row 250"):
        make_spec(catalogs, find_unit(catalogs, "TDN 250", cooling="fan"))


@pytest.mark.parametrize(
    ("name", "values", "cell"),
    [
        ("TDN 250", {"F": 480}, "F = 480"),
        ("TDN 250", {"T": 900}, "T = 900"),
        ("TDN 250", {"K": 710}, "K = 710"),
        ("TDN 250", {"A": 700}, "A = 700"),
        ("TDN 250", {"H": 270}, "H−h = -10"),
        ("TDT 250", {"K": 400}, "K = 400"),
        ("TDA 280", {"U": 250}, "U = 250"),
        ("CDN 250", {"A": 500}, "A = 500"),
    ],
)
def test_dimensions_that_contradict_each_other_are_named(catalogs, name, values, cell):
    with pytest.raises(DamagedData, match=cell):
        make_spec(catalogs, find_unit(catalogs, name), Confirmed(values, "drawing 1"))
