"""A small sample of what benchmarks/lint_faults.py measures."""

import runpy
from pathlib import Path
from types import SimpleNamespace

import pytest

from geargeom import api
from support.editing import set_cells

faults = SimpleNamespace(**runpy.run_path(str(Path(__file__).parents[2] / "benchmarks" / "lint_faults.py")))


@pytest.fixture(scope="module")
def trial():
    return faults.Trial("ralpe")


@pytest.mark.parametrize("group", ["interface dimensions", "ratings"])
def test_most_planted_faults_are_named(trial, group):
    planted = faults.plant(faults.groups(trial.catalog)[group], 45, seed=7)
    assert sum(trial.outcome(fault).named for fault in planted) >= 40


def test_a_fault_planted_in_memory_is_judged_as_one_in_the_file(trial, copy_catalog):
    cells = [cell for group in faults.groups(trial.catalog).values() for cell in group]
    for number, fault in enumerate(faults.plant(cells, 6, seed=11)):
        folder = copy_catalog("ralpe", f"copy{number}")
        row, column = fault.cell
        set_cells(folder, row.table.name, "/".join(row.key), **{column: fault.text})
        assert faults.judged(fault, api.lint(folder).findings) == trial.outcome(fault)


@pytest.mark.sweep
@pytest.mark.parametrize("maker_id", ["soteco", "magma"])
def test_the_large_makers_keep_their_share(maker_id):
    trial = faults.Trial(maker_id)
    for cells in filter(None, faults.groups(trial.catalog).values()):
        assert sum(trial.outcome(fault).named for fault in faults.plant(cells, 90, seed=7)) >= 81
