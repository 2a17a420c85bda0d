"""Each view in each of its states, on a phone and on a wide screen: axe-core's rules, and no sideways scrolling."""

import pytest

from support.axe import serious
from support.browsing import DUTY, settled

pytestmark = pytest.mark.sweep
UNIT = {"view": "unit", "unit": "TDA 250"}
DRIVE = {"view": "drive", **{f"d.duty.{name}": value for name, value in DUTY.items()}}
STATES = {
    "select-empty": {},
    "select": DUTY,
    "select-mistake": DUTY | {"power": "x"},
    "select-none": DUTY | {"power": 20_000},
    "compare-empty": {"view": "compare"},
    "compare": DUTY | {"view": "compare", "compare": "soteco/CTT/280,tandem/CRLHP3/315"},
    "unit-empty": {"view": "unit"},
    "unit": UNIT,
    "unit-mistake": UNIT | {"unit": "TDN 999"},
    "drive-empty": {"view": "drive"},
    "drive": DRIVE,
    "drive-mistake": DRIVE | {"d.motor.power": "x"},
    "check-empty": {"view": "check"},
    "check": UNIT | {"view": "check", "c.shaft": "140k6"},
    "replace-empty": {"view": "replace"},
    "replace-measuring": {"view": "replace", "old": "measure", "rm.axis_height": "x"},
    "import-empty": {"view": "import"},
    "import-expired": {"view": "import", "imported": "0"},
    "plant-empty": {"view": "plant"},
    "plant-expired": {"view": "plant", "p.file": "0", "set": "0"},
    "catalogue": {"view": "catalogue"},
    "catalogue-tables": {"view": "catalogue", "maker": "soteco", "part": "tables"},
    "api": {"view": "api"},
}


def overhang(page):
    return page.evaluate("document.documentElement.scrollWidth - document.documentElement.clientWidth")


@pytest.mark.parametrize("state", STATES.values(), ids=STATES)
def test_a_view_is_accessible_and_fits_its_screen(visit, state):
    page = visit(state)
    settled(page)
    for width in (390, 1920):
        page.set_viewport_size({"width": width, "height": 900})
        assert (serious(page), overhang(page)) == ([], 0)
    tabs = page.get_by_role("tab")
    for label in tabs.all_inner_texts()[1:]:
        tabs.filter(has_text=label).first.click()
        settled(page)
        assert serious(page) == []
    page.evaluate("document.querySelectorAll('details').forEach((fold) => (fold.open = true))")
    assert serious(page) == []
