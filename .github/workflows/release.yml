# Builds the wheels, the plugins and risset's files, and keeps them as artifacts. It publishes nothing.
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

  # Linux's plugins, Windows' by cross-compiling, and what the Macs take from Debian for theirs.
  plugins:
    runs-on: ubuntu-24.04
    container: debian:12
    steps:
      - run: apt-get update -q && apt-get install -qy make git
      - uses: actions/checkout@v4
      - run: |
          make plugins plugins-windows
          mkdir build/plugin-sources
          cp -r build/win64/libraries/licenses build/plugin-sources
          for package in juce-modules-source fonts-inter; do
            cp "/usr/share/doc/$package/copyright" "build/plugin-sources/licenses/$package.copyright"
          done
          cp -rL /usr/share/juce/modules /usr/share/fonts/opentype/inter build/plugin-sources
          for folder in plugins plugins-windows; do
            cp -r build/plugin-sources/licenses LICENSE "dist/$folder"
          done
          tar -czf dist/crossconv-plugins-linux-x86_64.tar.gz -C dist plugins
          tar -czf dist/crossconv-plugins-windows-x86_64.tar.gz -C dist plugins-windows
          tar -czf dist/plugin-sources.tar.gz build/sources build/picture-sources build/plugin-sources
      - uses: actions/upload-artifact@v4
        with:
          name: plugins
          path: dist/*.tar.gz

  mac-plugins:
    needs: plugins
    strategy:
      fail-fast: false
      matrix:
        include:
          - { platform: macos-arm64, runner: macos-15 }
          - { platform: macos-x86_64, runner: macos-15-intel }
    runs-on: ${{ matrix.runner }}
    env:
      MACOSX_DEPLOYMENT_TARGET: "13.3"
    steps:
      - uses: actions/checkout@v4
      - uses: actions/download-artifact@v4
        with:
          name: plugins
      - run: |
          tar -xzf plugin-sources.tar.gz
          packaging/static-libraries.sh build/sources build/libraries
          packaging/static-libraries.sh build/picture-sources build/libraries
          cmake -G Ninja -B build/native -DCROSSCONV_PLUGINS=ON -DPLUGIN_FORMATS=vst3 \
            -DCMAKE_PREFIX_PATH="$PWD/build/libraries" \
            -DJUCE_MODULES="$PWD/build/plugin-sources/modules" \
            -DFONT_FOLDER="$PWD/build/plugin-sources/inter"
          cmake --build build/native
          codesign --force --sign - dist/plugins/*.vst3
          cp -r build/plugin-sources/licenses LICENSE dist/plugins
          tar -czf dist/crossconv-plugins-${{ matrix.platform }}.tar.gz -C dist plugins
      - uses: actions/upload-artifact@v4
        with:
          name: plugins-${{ matrix.platform }}
          path: dist/*.tar.gz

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
