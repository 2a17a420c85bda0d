"""The list of a company's places, from which the page makes a mapping."""

from pathlib import Path

import pytest

from geargeom.drawing.layout.company.matches import matches
from geargeom.drawing.layout.company.template import read_template
from geargeom.drawing.title_inputs import BLANK, Assignment

CASES = [path for path in sorted(Path(__file__).with_name("title_blocks").glob("*.dxf")) if path.stem != "nested"]
LIBRECAD = [pytest.param(path, marks=pytest.mark.sweep) for path in Path("/usr/share/librecad").rglob("A3H.dxf")]


@pytest.mark.parametrize("path", [*CASES, *LIBRECAD], ids=lambda path: path.stem)
def test_each_place_can_be_given_another_value_by_its_name(path):
    template = read_template(path, None)
    listed = matches(template, ())
    assert listed
    for one in listed:
        after = matches(template, (Assignment(one.place, BLANK, "mine"),))
        mapped = [other for other in after if other.is_mapped]
        assert [(other.place, other.value) for other in mapped] == [(one.place, "text:mine")]
        assert not one.value or (mapped[0].old, len(after)) == (one.old, len(listed))
