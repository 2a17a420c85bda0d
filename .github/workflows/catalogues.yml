# Lint a catalogue change, say what it does to users, and rebuild the files that it touches.
# To use it for your own catalogue, copy this file and set the values under `env`. See docs/library.md.
name: Catalogues

on:
  pull_request:
  push:
    branches: [main]
  workflow_dispatch:

env:
  GEARGEOM: "." # what pip installs: this checkout, or a pinned wheel or git address
  PINS: constraints.txt # geargeom's own, or your copy of it: the bytes of the files depend on these versions
  CATALOGS: catalogs # the folder with a subfolder per maker
  MAKERS: soteco,tandem,magma,ralpe,couplings # those that belong in the library
  FORMATS: step,dxf
  LOCK: outputs/units.lock

permissions:
  contents: read

concurrency:
  group: catalogues-${{ github.ref }}
  cancel-in-progress: ${{ github.event_name == 'pull_request' }}

defaults:
  run:
    shell: bash

jobs:
  lint:
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: pip install -c "$PINS" "$GEARGEOM"
      - name: Refuse typos
        run: geargeom lint --catalogs "$CATALOGS" --catalog "$MAKERS"
      - name: Refuse a stale lock
        run: geargeom regen --catalogs "$CATALOGS" --catalog "$MAKERS" --lock "$LOCK" --check

  diff:
    if: github.event_name == 'pull_request'
    runs-on: ubuntu-24.04
    timeout-minutes: 15
    permissions:
      contents: read
      pull-requests: write
    steps:
      - uses: actions/checkout@v7
      - uses: actions/checkout@v7
        with:
          ref: ${{ github.event.pull_request.base.sha }}
          path: .base
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: sudo apt-get update && sudo apt-get install -y libgl1 libx11-6 && pip install -c "$PINS" "$GEARGEOM"
      - name: Tell what changes
        run: |
          if compgen -G ".base/$CATALOGS/*/catalog.toml"; then
            geargeom diff ".base/$CATALOGS" "$CATALOGS" --out review
          else
            mkdir review && echo "This adds the first catalogue." > review/changes.md
          fi
      - id: review
        uses: actions/upload-artifact@v7
        with:
          name: review
          path: review
      - name: Write the summary
        env:
          REVIEW: ${{ steps.review.outputs.artifact-url }}
        run: | # a comment cannot show files of an artifact, so it links to them
          sed '/^### Before and after/d; /^Grey is unchanged/d; /^!\[/d' review/changes.md > comment.md
          printf '\n[Before and after, in pictures](%s)\n' "$REVIEW" >> comment.md
          cat comment.md >> "$GITHUB_STEP_SUMMARY"
      - name: Comment on the pull request
        if: github.event.pull_request.head.repo.full_name == github.repository # a fork's token cannot write
        env:
          GH_TOKEN: ${{ github.token }}
          NUMBER: ${{ github.event.pull_request.number }}
        run: gh pr comment "$NUMBER" --body-file comment.md --edit-last --create-if-none

  regen:
    needs: lint
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    strategy:
      fail-fast: false
      matrix:
        shard: [1, 2, 3, 4] # 1 to N
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: sudo apt-get update && sudo apt-get install -y libgl1 libx11-6 && pip install -c "$PINS" "$GEARGEOM"
      - name: Start from the last library
        uses: actions/cache/restore@v6
        with:
          path: outputs/library
          key: library-${{ github.sha }}
          restore-keys: library-
      - name: Rebuild what is stale in this shard, and pack just that
        env:
          SHARD: ${{ matrix.shard }}/${{ strategy.job-total }}
          PACK: ${{ runner.temp }}/shard-${{ matrix.shard }}.tar
        run: |
          touch "$RUNNER_TEMP/started"
          geargeom regen --catalogs "$CATALOGS" --catalog "$MAKERS" --formats "$FORMATS" \
            --out outputs/library --shard "$SHARD"
          cd outputs/library
          find . -type f -newer "$RUNNER_TEMP/started" -print0 | tar --create --null --files-from - --file "$PACK"
      - uses: actions/upload-artifact@v7
        with:
          name: shard-${{ matrix.shard }}
          path: ${{ runner.temp }}/shard-${{ matrix.shard }}.tar
          retention-days: 1

  library:
    needs: regen
    runs-on: ubuntu-24.04
    timeout-minutes: 60
    steps:
      - uses: actions/checkout@v7
      - uses: actions/setup-python@v7
        with:
          python-version: "3.11"
      - run: sudo apt-get update && sudo apt-get install -y libgl1 libx11-6 && pip install -c "$PINS" "$GEARGEOM"
      - uses: actions/cache@v6
        with:
          path: outputs/library
          key: library-${{ github.sha }}
          restore-keys: library-
      - uses: actions/download-artifact@v8
        with:
          pattern: shard-*
          path: ${{ runner.temp }}/shards
          merge-multiple: true
      - name: Merge the shards
        run: | # this regen builds nothing: it checks every hash, removes what is gone and joins the manifests
          mkdir -p outputs/library
          for pack in "$RUNNER_TEMP"/shards/*.tar; do tar --extract --file "$pack" --directory outputs/library; done
          geargeom regen --catalogs "$CATALOGS" --catalog "$MAKERS" --formats "$FORMATS" --out outputs/library
      - uses: actions/upload-artifact@v7
        with:
          name: library
          path: outputs/library
