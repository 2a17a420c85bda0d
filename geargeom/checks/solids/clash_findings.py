"""A search for clashes, in words."""

from geargeom.checks.clash_report import Clash
from geargeom.checks.solids.interference import MESH_TOUCH_MM, Interference
from geargeom.findings import Finding, failed, marginal, not_judged, passed
from geargeom.numbers import mm

_SOURCE = "the two models"


def describe(found: Interference, clearance_mm: float = 0.0) -> list[Finding]:
    findings = [failed("clash", _overlap(clash), _SOURCE, "move or relieve one of them") for clash in found.clashes]
    for gap in found.too_close:
        text = f"'{gap.a}' and '{gap.b}' are {mm(gap.distance_mm)} mm apart; {mm(clearance_mm)} is asked."
        findings.append(
            failed("clearance", text, _SOURCE, f"part them by {mm(clearance_mm - gap.distance_mm)} mm more")
        )
    for sliver in found.slivers:
        text = f"{_overlap(sliver)} That is under {MESH_TOUCH_MM:g} mm thick, which may be only a mesh's facets."
        findings.append(marginal("clash", text, _SOURCE, "give both as STEP to decide it"))
    for a, b in found.undecided:
        why = f"'{a}' and '{b}' may meet, and one of them is an open surface or a broken solid"
        findings.append(not_judged("clash", why, "export it as a closed solid, or leave it out with --ignore"))
    if not findings and found.nearest:
        gap = found.nearest
        apart = f"{mm(gap.distance_mm)} mm apart" if gap.distance_mm else "which touch"
        findings.append(passed("clash", f"Nothing overlaps. Nearest are '{gap.a}' and '{gap.b}', {apart}.", _SOURCE))
    return findings


def _overlap(clash: Clash) -> str:
    return (
        f"'{clash.a}' and '{clash.b}' overlap by {mm(round(clash.volume_mm3, 1) or clash.volume_mm3)} mm³, in a box of "
        f"{' × '.join(map(mm, clash.size_mm))} mm around ({', '.join(map(mm, clash.centre_mm))})."
    )
