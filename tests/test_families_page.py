import runpy
from pathlib import Path

DOCS = Path(__file__).parents[1] / "docs"
SCRIPT = runpy.run_path(str(DOCS / "make_families.py"))


def test_the_page_is_current():
    current = (DOCS / "families.md").read_text("utf-8") == SCRIPT["page"]()
    assert current, "a legend or a type has changed: run `python docs/make_families.py`"


def test_every_bundled_family_has_its_picture(catalogs):
    bundled = {t.template for t in catalogs.types(catalog="soteco,tandem,magma,ralpe,couplings") if t.template}
    assert bundled == set(SCRIPT["FAMILIES"])
    assert bundled | set(SCRIPT["ONE_PIECE"]) == {path.stem for path in (DOCS / "families").glob("*.png")}
