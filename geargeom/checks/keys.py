"""Rules for a parallel key and its keyway."""

from geargeom.checks.sizes import KeySize
from geargeom.checks.wording import cite, needs_input
from geargeom.findings import OUR_RULE, Finding, failed, marginal, passed
from geargeom.numbers import mm
from geargeom.spec.interface import Key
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
        found, fits = (
            f"The keyway is {mm(given.width_mm)} wide",
            abs(given.width_mm - key.width.value) <= _KEYWAY_WIDTH_MM,
        )
    else:
        found = f"The key is {mm(given.width_mm)}x{mm(given.height_mm)}"
        fits = max(abs(given.width_mm - key.width.value), abs(given.height_mm - key.height.value)) <= SAME_MM
    text = f"{found}; the {owner} takes a {section(key)} key."
    return passed("key-size", text, source) if fits else failed("key-size", text, source, f"key it for {section(key)}")


def length_rule(length_mm: float | None, key: Key, diameter_mm: float, room_mm: float, figures: Figures) -> Finding:
    rule, source, fix = "keyway-length", cite(key.length), f"cut it {mm(key.length)} mm long"
    if length_mm is None:
        return needs_input(rule, "keyway_length", f"The keyway should be {mm(key.length)} mm long.")
    text = f"The keyway is {mm(length_mm)} mm long; {mm(key.length)} is asked"
    if length_mm > room_mm + figures.length_allowance_mm:
        return failed(rule, f"{text}, and the shaft has room for {mm(room_mm)}.", source, fix)
    if length_mm >= key.length.value - figures.length_allowance_mm:
        return passed(rule, f"{text}.", source)
    useful_mm = figures.key_bearing_length_factor * diameter_mm + key.width.value
    if length_mm < useful_mm:
        verdict = marginal if key.length.grade == "assumed" else failed
        return verdict(rule, f"{text}, so the key carries less than it could.", source, fix)
    text += f". It still has the {mm(useful_mm)} mm beyond which a key gains no strength."
    return marginal(rule, text, f"{source}; {OUR_RULE}", f"{fix}, or have the maker accept it")


def depth_rule(depth_mm: float | None, key: Key, figures: Figures) -> Finding:
    rule, source, least = "keyway-depth", cite(key.shaft_depth), key.shaft_depth.value
    asked = f"{mm(least)} to {mm(least + figures.keyway_depth_allowance_mm)} mm"
    if depth_mm is None:
        return needs_input(rule, "keyway_depth", f"The keyway should be {asked} deep.")
    text = f"The keyway is {mm(depth_mm)} mm deep; {asked} is asked"
    if depth_mm < least - SAME_MM:
        proud = f"the key stands {mm(key.height.value - depth_mm)} mm proud, into a hub keyway {mm(key.hub_depth)} deep"
        return failed(rule, f"{text}: {proud}.", source, f"cut it {mm(least)} mm deep")
    if depth_mm > least + figures.keyway_depth_allowance_mm + SAME_MM:
        return failed(rule, f"{text}: too little of the key bears in the hub.", source, f"cut it {mm(least)} mm deep")
    return passed(rule, f"{text}.", source)
