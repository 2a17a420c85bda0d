"""IEC 60072 motor frames, with the power that makers customarily put in each at 50 Hz."""

import math
from dataclasses import dataclass
from functools import cache

from geargeom.errors import InputError
from geargeom.standards.drive_items import proportions
from geargeom.standards.tables import numbers, rows

SOURCE = "IEC 60072"
_MAINS_RPM = 6000  # synchronous speed times poles, at 50 Hz


@dataclass(frozen=True)
class Flange:
    """A B5 flange: letters M, N, P and S."""

    pitch_circle_mm: float
    spigot_mm: float
    outer_mm: float
    hole_mm: float
    holes: int


@dataclass(frozen=True)
class Frame:
    """Letters H, A, B, C, K, D and E, in that order."""

    name: str
    axis_height_mm: float
    foot_pitch_across_mm: float
    foot_pitch_along_mm: float
    shoulder_to_foot_mm: float
    foot_hole_mm: float
    shaft_diameter_mm: float
    shaft_length_mm: float
    flange: Flange
    shaft_varies: bool = False  # makers differ, and D and E are only one maker's

    @property
    def usual_diameter_mm(self) -> float:
        """The standard leaves the body open, so this and the next two are our estimates."""
        return proportions().motor_girth * self.axis_height_mm

    @property
    def usual_length_mm(self) -> float:
        """From the shaft's shoulder to the back of the fan cover."""
        cover = proportions().motor_fan_cover * self.axis_height_mm
        return 5 * math.ceil((2 * self.shoulder_to_foot_mm + self.foot_pitch_along_mm + cover) / 5)

    def usual_mass_kg(self, length_mm: float) -> float:
        return round(proportions().motor_kg_per_dm3 * math.pi / 4 * self.usual_diameter_mm**2 * length_mm / 1e6)


@dataclass(frozen=True)
class Motor:
    power_kw: float
    frame: Frame


def frame_names() -> tuple[str, ...]:
    return tuple(row["frame"] for row in rows("iec60072_frames"))


def frame(name: str | int, poles: int = 4) -> Frame:
    """A frame by name. A bare height (`132`) gives its shortest frame; shaft and flange are shared."""
    wanted = str(name).upper().replace(" ", "").removeprefix("IEC")
    ends = "2pole" if poles == 2 else "4to8pole"
    table = [row for row in rows("iec60072_frames") if row[f"D_{ends}_mm"]]
    for row in table:
        if wanted in (row["frame"], row["H_mm"]):
            h, a, b, c, k, d, e = numbers(row, "H_mm", "A_mm", "B_mm", "C_mm", "K_mm", f"D_{ends}_mm", f"E_{ends}_mm")
            m, n, p, s = numbers(row, "M_mm", "N_mm", "P_mm", "S_mm")
            flange = Flange(m, n, p, s, int(row["flange_holes"]))
            return Frame(row["frame"], h, a, b, c, k, d, e, flange, row["shaft_grade"] == "assumed")
    known = ", ".join(row["frame"] for row in table)
    raise InputError(f"There is no {poles}-pole IEC frame {name}. Use one of {known}.")


def poles_for_speed(speed_rpm: float) -> int:
    """The pole count whose 50 Hz synchronous speed is nearest."""
    return min((2, 4, 6, 8), key=lambda poles: abs(_MAINS_RPM / poles - speed_rpm))


@cache
def motors(poles: int = 4) -> tuple[Motor, ...]:
    """The standard motors, weakest first."""
    table = [row for row in rows("iec_motor_power") if int(row["poles"]) == poles]
    if not table:
        raise InputError(f"The motor table has 2, 4 and 6 poles, not {poles}.")
    return tuple(Motor(float(row["power_kw"]), frame(row["frame"], poles)) for row in table)
