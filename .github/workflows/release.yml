# Builds the wheels and risset's files, and keeps them as artifacts. It publishes nothing.
name: release

on:
  workflow_dispatch:
  push:
    tags: ["v*"]

permissions:
  contents: read

jobs:
  # What every wheel takes from Debian: sources to link in, and Csound 6's headers.
  debian:
    runs-on: ubuntu-24.04
    container: debian:12
    steps:
      - run: apt-get update -q && apt-get install -qy make git
      - uses: actions/checkout@v4
      - run: |
          make packages build/sources
          mkdir -p build/libraries/include
          cp -r /usr/include/csound build/libraries/include
          tar -czf linked-sources.tar.gz build/sources build/libraries
          make build/win64/libraries/lib/libsndfile.a
          tar -chzf windows-libraries.tar.gz -C build/win64 libraries
      - uses: actions/upload-artifact@v4
        with:
          name: libraries
          path: "*.tar.gz"

  wheel:
    needs: debian
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: linux-x86_64, runner: ubuntu-24.04 }
          - { platform: macos-arm64, runner: macos-15 }
          - { platform: macos-x86_64, runner: macos-15-intel }
          - { platform: windows-x86_64, runner: windows-2022 }
    runs-on: ${{ matrix.runner }}
    defaults:
      run:
        shell: bash
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - uses: actions/download-artifact@v4
        with:
          name: libraries
      - if: runner.os != 'Windows'
        run: tar -xzf linked-sources.tar.gz
      - if: runner.os == 'Windows'
        id: mingw
        uses: msys2/setup-msys2@v2
        with:
          msystem: MINGW64
          install: mingw-w64-x86_64-gcc
      - if: runner.os == 'Windows'
        env:
          MSYS2: ${{ steps.mingw.outputs.msys2-location }}
        run: |
          mkdir build && tar -xzf windows-libraries.tar.gz -C build
          printf '%s\\mingw64\\bin\n' "$MSYS2" >> "$GITHUB_PATH"
          printf 'CMAKE_PREFIX_PATH=%s\\build\\libraries\n' "$GITHUB_WORKSPACE" >> "$GITHUB_ENV"
      - run: |
          python -m pip install cibuildwheel
          python -m cibuildwheel --config-file packaging/cibuildwheel.toml --output-dir dist
      - name: Take risset's library out of the wheel
        run: |
          python -m zipfile -e dist/*.whl unpacked
          python -m zipfile -c dist/crossconv-${{ matrix.platform }}.zip \
            unpacked/crossconv/plugins7 unpacked/*.dist-info/licenses
      - uses: actions/upload-artifact@v4
        with:
          name: ${{ matrix.platform }}
          path: dist

  risset:
    runs-on: ubuntu-24.04
    steps:
      - uses: actions/checkout@v4
      - uses: actions/setup-python@v5
        with:
          python-version: "3.13"
      - run: |
          python packaging/risset_package.py "$GITHUB_SERVER_URL/$GITHUB_REPOSITORY" risset-package
          python -m pip install risset && risset validate risset-package/risset.json
      - uses: actions/upload-artifact@v4
        with:
          name: risset
          path: risset-package
