"""What to buy: an accessory's designation, its remarks in the bill, and the enquiry for it."""

from collections.abc import Iterable

from geargeom.drawing.words import Words
from geargeom.drive.accessory import Accessory
from geargeom.order.enquiry import BLANK
from geargeom.order.wording import ENGLISH, Wording

_ON_MOTOR = "On the motor's rear end: order the motor with it."
_SHEET = "Sheet or mesh; our proposal."
_REMARKS = {
    "wheel": "Bored and keyed to suit. Its teeth or grooves follow from the chain, belt or mating gear.",
    "rigid": "Flanged, with a spigot and fitted bolts. An end plate holds each shaft in its half.",
    "fluid": "Constant fill, with a fusible plug, and a flexible element on the reducer's side."
    " Have the motor's maker confirm that its shaft carries it.",
    "drum brake": "Spring-applied, with a thruster. Order its drum with the coupling, on the reducer's half.",
    "motor brake": f"Spring-applied. {_ON_MOTOR}",
    "backstop": "With a torque arm to the frame. Order it with the coupling, on the reducer's half.",
    "motor backstop": _ON_MOTOR,
    "maker's backstop": "Built into the reducer: order it with that.",
    "hood": f"{_SHEET} It stands on the frame.",
    "sleeve": f"{_SHEET} In two halves, fixed to the housing.",
    "wheel guard": f"{_SHEET} Fixed to the housing. Open it for the chain, belt or gear, and carry it on over that.",
    "cap": f"{_SHEET} Fixed to the housing, until that shaft end is used.",
}
_LABELS = {
    "element": ("Kind", ""),
    "pitch_diameter_mm": ("Pitch diameter", "mm"),
    "bore_mm": ("Bore", "mm"),
    "load_distance_mm": ("Middle of the rim, from the shaft's shoulder", "mm"),
    "torque_nm": ("Running torque", "N·m"),
    "peak_torque_nm": ("Peak torque", "N·m"),
    "bending_moment_nm": ("Bending moment at the flanges", "N·m"),
    "radial_load_n": ("Radial load", "N"),
    "axial_load_n": ("Axial load", "N"),
    "speed_rpm": ("Speed", "rpm"),
    "motor_power_kw": ("Motor power", "kW"),
    "power_kw": ("Power drawn", "kW"),
    "starts_per_hour": ("Starts an hour", ""),
    "stops_per_hour": ("Stops an hour", ""),
    "inertia_kgm2": ("Inertia of the machine, at this shaft", "kg·m²"),
    "brake_torque_nm": ("Brake torque", "N·m"),
    "holding_torque_nm": ("Holding torque, at the reducer's input", "N·m"),
    "free_rotation": ("The reducer's input runs free, seen from its end", ""),
    "output_rotation": ("The reducer's output turns, seen from its end", ""),
    "clearance_mm": ("Clearance", "mm"),
}


def _sense(item: Accessory, words: Words) -> str:
    if free := item.duty["free_rotation"]:
        return words("free sense", sense=words(f"sense {free}"))
    if output := item.duty["output_rotation"]:
        return words("output sense", sense=words(f"sense {output}"))
    return words("open sense")


def designation(item: Accessory, words: Words) -> str:
    """Its size, and the figures that it is bought by."""
    size = " × ".join(words.marked(side, 1) for side in item.size)
    size = f"Ø{size}" if len(item.size) == 2 else size
    if item.is_guard:
        return size
    values = {key: value if isinstance(value, str) else words.figure(value) for key, value in item.duty.items()}
    if "free_rotation" in item.duty:
        values["sense"] = _sense(item, words)
    return ", ".join(filter(None, (size, words(f"buy {item.kind}", **values))))


def remarks(item: Accessory) -> str:
    text = _REMARKS[item.kind]
    if "free_rotation" in item.duty:
        text += " Check its sense by hand before the motor is first started."
    return text


def enquiry(item: Accessory, bores: str, say: Wording = ENGLISH) -> str:
    """Plain text for any supplier. `bores` are as in the bill."""
    words = Words(say.lang)
    name = item.name if say.is_english else words.name(item.name).lower()
    remark = say.find("items", item.kind) or _REMARKS[item.kind]
    lines = [say("To a supplier: please quote for one {item}", item=name), f"  {remark}", say("Duty")]
    for key, value in item.duty.items():
        label, unit = _LABELS[key]
        if key.endswith("rotation") and value:
            value = words(f"sense {value}")
        shown = (say.choice(key, value) or BLANK) if isinstance(value, str) else say.figure(value)
        lines.append(f"  {say(label)}: {shown} {unit}".rstrip())
    if item.seating:
        lines.append(f"  {say('Bores and keyways')}: {bores}")
    size = " × ".join(words.number(side.value, 1) for side in item.size)
    allowed = say("Its size and mass. The layout allows Ø{size} mm and {mass} kg.", size=size, mass=item.mass_kg.value)
    return "\n".join([*lines, say("Please confirm"), f"  {allowed}"])


def bought_apart(items: Iterable[Accessory]) -> list[Accessory]:
    """Guards are made, and the maker's backstop comes with the reducer."""
    return [one for one in items if one.components and not one.is_guard]
