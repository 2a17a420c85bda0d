import pytest

from geargeom.drive.file import read_drive
from geargeom.errors import InputError
from support.drives import EXAMPLES, drive_file

COMPRESSOR = (EXAMPLES / "compressor.toml").read_text(encoding="utf-8")


def read(catalogs, tmp_path, text, encoding="utf-8"):
    path = tmp_path / "typed.toml"
    path.write_bytes(text.encode(encoding))
    return read_drive(catalogs, path)


@pytest.mark.parametrize(
    ("old", "new", "said"),
    [
        ("format = 1", "", "Make its first line: format = 1"),
        ("format = 1", "format = 2\nnovelty = 1", "It has format 2, and this release reads format 1"),
        ("format = 1", "fromat = 1", "Did you mean format?"),
        ("hours =", "huors =", "[duty]: There is no key 'huors' here. Did you mean hours?"),
        ("[reducer]", "[reduser]", "Did you mean [reducer]?"),
        ("[reducer]", "[[reducer]]", "must be one section"),
        ("hours = 24", "poles = 4", "It goes under [motor]."),
        ('type = "TSN"', 'arrangement = "base-frame"', "It goes at the top"),
        ('type = "TSN"', 'unit = "TSN 161"', "[reducer]: There is no unit 'TSN 161'"),
        ('type = "TSN"', 'unit = "A45"', "A45 is a coupling"),
        ('type = "TSN"', '[couplings]\ninput = "TDN"', "which is a reducer"),
        ('type = "TSN"', '[couplings]\ninput = "GP"', "it is an accessory"),
        ('type = "TSN"', '[couplings]\ninput = "X"', "for shafts at an angle"),
        ('type = "TSN"', "[motor]\npoles = 6", "No such motor runs at 1485 rpm"),
        ('type = "TSN"', "[motor]\nfrequency = 55", "Choose from: 50, 60"),
        ('"base-frame"', '"baseframes"', "Did you mean base-frame?"),
        ('"80 kW"', '"80 kg"', "[duty]: power is '80 kg'"),
        ('"80 kW"', "[80]", "power must be one number"),
        ('"80 kW"', "80 kW", "is not valid TOML"),
        ("hours = 24", "hours = 24\nHours = 8", "hours is given twice"),
        ("hours = 24", 'driver = "engine-4"', "around an electric motor"),
        ("hours = 24", 'type = "TDN"', "[reducer] type says TSN"),
        ('shaft = "85m6"', "", "shaft_length needs shaft"),
    ],
)
def test_a_slip_is_refused_with_its_place_and_a_fix(catalogs, tmp_path, old, new, said):
    assert old in COMPRESSOR
    with pytest.raises(InputError) as refusal:
        read(catalogs, tmp_path, COMPRESSOR.replace(old, new))
    assert said in str(refusal.value)
    assert "typed.toml" in str(refusal.value)
    assert " --" not in str(refusal.value)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_file_reads_the_same_however_it_is_typed_and_saved(catalogs, tmp_path, encoding):
    text = COMPRESSOR.replace("output_speed", "Output-Speed").replace("[duty]", "[Duty]").replace("\n", "\r\n")
    text = text.replace('"80 kW"', '"108,77 CV"').replace('"85m6"', '"Ø85 m6"').replace("Piston c", "Pistón c")
    file = read(catalogs, tmp_path, text, encoding)
    assert file.request.duty.power_kw == pytest.approx(80, abs=0.01)
    assert file.request.duty.output_rpm == pytest.approx(370)
    assert (str(file.machine.seats[0]), file.title) == ("Ø85 m6 (+0.035/+0.013)", "Pistón compressor")


@pytest.mark.parametrize(
    ("speed", "motor", "expected"),
    [
        (1450, {}, (1450, 4, 50)),
        (1750, {}, (1750, 4, 60)),
        (1160, {}, (1160, 6, 60)),
        (2900, {}, (2900, 2, 50)),
        (None, {}, (1455, 4, 50)),
        (None, {"poles": 6, "frequency": "60 Hz"}, (1165, 6, 60)),
    ],
)
def test_speed_poles_and_frequency_follow_from_each_other(catalogs, tmp_path, speed, motor, expected):
    file = read_drive(catalogs, drive_file(tmp_path, duty={"speed": speed}, motor=motor))
    assert (file.request.duty.speed_rpm, file.motor.poles, file.motor.frequency_hz) == expected
    assert any("Assumed" in note and "rpm" in note for note in file.notes) == (speed is None)


def test_a_frame_alone_is_its_strongest_motor(catalogs, tmp_path):
    assert read_drive(catalogs, drive_file(tmp_path, motor={"frame": "315 L"})).request.duty.motor_kw == 200
