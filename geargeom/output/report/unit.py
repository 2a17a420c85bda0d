"""The report on a unit that is built with no duty."""

from collections.abc import Iterable, Mapping
from pathlib import Path
from typing import Any

from geargeom.catalog.folder import UnitType
from geargeom.output.report import sections
from geargeom.output.report.page import page, picture
from geargeom.output.report.printed import printed_section
from geargeom.selection.rated import Rated, speed_limit
from geargeom.spec.model import Spec
from geargeom.spec.printed import facts_of


def unit_report(
    title: str,
    unit_type: UnitType,
    spec: Spec[Any],
    rated: Rated,
    preview: bytes,
    errata: Iterable[str],
    files: Mapping[str, Path],
) -> bytes:
    unit = spec.unit
    max_rpm = speed_limit(unit_type, unit.size, rated.ratio)
    return page(
        title,
        picture(preview, title),
        printed_section(unit.name, rated, max_rpm, spec.oil_l, facts_of(unit_type, unit, rated)),
        sections.confirm_section(spec),
        sections.sources_section(spec),
        sections.errata_section(errata, unit_type.catalog),
        sections.files_section(files),
    )
