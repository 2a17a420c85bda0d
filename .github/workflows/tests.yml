# The README's two commands, through the launcher, on each system with the oldest and the newest Python.
name: Tests

on:
  pull_request:
  push:
    branches: [main]
  workflow_dispatch:

permissions:
  contents: read

concurrency:
  group: tests-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

jobs:
  quick:
    strategy:
      fail-fast: false
      matrix:
        system: [windows-2025, macos-15, ubuntu-24.04]
        python: ["3.11", "3.14"]
    runs-on: ${{ matrix.system }}
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: ${{ matrix.python }}
          cache: pip
          cache-dependency-path: |
            pyproject.toml
            constraints.txt
      - if: runner.os == 'Linux'
        run: sudo apt-get update && sudo apt-get install -y libgl1 libx11-6
      - name: The main job
        run: >-
          python run.py geargeom design --power 55 --speed 1500 --ratio 20 --service-factor 1.5
          --catalog soteco --type TDN --out outputs/demo
      - name: The lock is the same on every system
        run: python run.py geargeom regen --lock outputs/units.lock --check
      - run: npm install --no-package-lock # axe-core, for the tests of the page
        working-directory: tests/web
      - name: The quick tests
        run: python run.py pytest --durations 10
