"""What axe-core finds wrong with a page's accessibility."""

from pathlib import Path

from support.programs import missing

SCRIPT = Path(__file__).parents[1] / "web/node_modules/axe-core/axe.min.js"


def serious(page):
    """The serious and critical faults, each with its first elements."""
    if not SCRIPT.is_file():
        missing("this test needs axe-core: npm install --no-package-lock --prefix tests/web")
    page.evaluate(SCRIPT.read_text(encoding="utf-8"))
    found = page.evaluate("axe.run({ resultTypes: ['violations'], preload: false })")["violations"]
    return [
        (fault["id"], [(node["target"], node["failureSummary"]) for node in fault["nodes"][:3]])
        for fault in found
        if fault["impact"] in ("serious", "critical")
    ]
