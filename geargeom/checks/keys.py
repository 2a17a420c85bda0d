"""Rules for a parallel key and its keyway."""

from geargeom.checks.sizes import KeySize
from geargeom.checks.wording import Criterion, cite, needs_input
from geargeom.findings import Finding, failed, passed
from geargeom.numbers import mm
from geargeom.spec.interface import Key
from geargeom.standards import keys
from geargeom.standards.methods import Figures

SAME_MM = 0.01
_KEYWAY_WIDTH_MM = 0.2  # a modelled keyway may carry its tolerance; the next key is at least 1 mm away


def section(key: Key) -> str:
    return f"{mm(key.width)}x{mm(key.height)}"


def size_rule(given: KeySize | None, key: Key, owner: str) -> Finding:
    source = cite(key.width, key.height)
    if given is None:
        return needs_input("key-size", "key", f"The {owner} takes a {section(key)} key.")
    if given.height_mm is None:
        found = f"The keyway is {mm(given.width_mm)} wide"
        fits = abs(given.width_mm - key.width.value) <= _KEYWAY_WIDTH_MM
    else:
        found = f"The key is {mm(given.width_mm)}x{mm(given.height_mm)}"
        fits = max(abs(given.width_mm - key.width.value), abs(given.height_mm - key.height.value)) <= SAME_MM
    text = f"{found}; the {owner} takes a {section(key)} key."
    return passed("key-size", text, source) if fits else failed("key-size", text, source, f"key it for {section(key)}")


def length_rule(length_mm: float | None, key: Key, diameter_mm: float, room_mm: float, figures: Figures) -> Finding:
    asked = mm(key.length)
    if length_mm is None:
        return needs_input("keyway-length", "keyway_length", f"The keyway should be {asked} mm long.")
    too_long = length_mm > room_mm + figures.length_allowance_mm
    limit = room_mm if too_long else key.length.value
    check = Criterion("keyway-length", cite(key.length), length_mm, limit, f"cut it {asked} mm long")
    text = f"The keyway is {mm(length_mm)} mm long; {asked} is asked"
    if too_long:
        return check.failed(f"{text}, and the shaft has room for {mm(room_mm)}.")
    if length_mm >= key.length.value - figures.length_allowance_mm:
        return check.passed(f"{text}.")
    useful_mm = figures.key_bearing_length_factor * diameter_mm + key.width.value
    if length_mm < useful_mm:
        verdict = check.marginal if key.length.grade == "assumed" else check.failed
        return verdict(f"{text}, so the key carries less than it could.")
    text += f". It still has the {mm(useful_mm)} mm beyond which a key gains no strength."
    return check.by_our_rule.marginal(text, f"{check.fix}, or have the maker accept it")


def depth_rule(depth_mm: float | None, key: Key, diameter_mm: float, figures: Figures) -> Finding:
    least = key.shaft_depth.value
    most = least + (figures.keyway_depth_allowance_mm or keys.depth_tolerance_mm(diameter_mm))
    if depth_mm is None:
        return needs_input("keyway-depth", "keyway_depth", f"The keyway should be {mm(least)} to {mm(most)} mm deep.")
    limit = most if depth_mm > least else least
    check = Criterion("keyway-depth", cite(key.shaft_depth), depth_mm, limit, f"cut it {mm(least)} mm deep")
    text = f"The keyway is {mm(depth_mm)} mm deep; {mm(least)} to {mm(most)} mm is asked"
    if depth_mm < least - SAME_MM:
        proud = f"the key stands {mm(key.height.value - depth_mm)} mm proud, into a hub keyway {mm(key.hub_depth)} deep"
        return check.failed(f"{text}: {proud}.")
    if depth_mm > most + SAME_MM:
        return check.failed(
            f"{text}: too little of the key bears in the hub.", "cut a new keyway, or replace the shaft"
        )
    return check.passed(f"{text}.")
