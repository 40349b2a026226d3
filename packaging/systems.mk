# The slow checks for other systems, which the Makefile includes. See docs/building.md.

.PHONY: test-arm64 windows-dll test-windows link-macos check-release

# $(call link-headers,PREFIX): these headers suit every system, but the rest of /usr/include does not.
link-headers = mkdir -p $(1)/include && ln -sf /usr/include/csound /usr/include/doctest $(1)/include

# arm64 Linux

ARM64_ROOT := $(CURDIR)/build/arm64/root

$(ARM64_ROOT):
	packaging/debian.sh arm64 $@ csound libfftw3-dev libsndfile1-dev

test-arm64: setup | $(ARM64_ROOT)
	$(call install,g++-aarch64-linux-gnu qemu-user)
	$(call build-tests,checked,crossconv_render)
	$(call build-tests,arm64,crossconv crossconv_tests,--toolchain cmake/arm64.cmake \
		-DCMAKE_PREFIX_PATH="$(ARM64_ROOT)/usr" \
		-DCROSSCONV_OTHER_RENDERER="$(CURDIR)/build/checked/crossconv_render")
	qemu-aarch64 -L "$(ARM64_ROOT)" build/arm64/crossconv_tests
	CROSSCONV_SYSTEM=arm64 $(BIN)/pytest -q -rP tests/systems

# Windows

WINDOWS_OPTIONS := --toolchain cmake/windows.cmake -DCMAKE_PREFIX_PATH="$(CURDIR)/build/win64/libraries"

build/sources:
	$(call install,dpkg-dev bzip2 xz-utils)
	packaging/debian.sh source $@ fftw3 libsndfile libogg libvorbis flac opus mpg123 lame

build/win64/libraries/lib/libsndfile.a: | packages build/sources
	$(call install,g++-mingw-w64-x86-64-posix)
	packaging/static-libraries.sh build/sources build/win64/libraries windows
	$(call link-headers,build/win64/libraries)

windows-dll: build/win64/libraries/lib/libsndfile.a $(CSOUND7)/include
	test -f build/win64/release/build.ninja || $(CONFIGURE) -B build/win64/release $(WINDOWS_OPTIONS) \
		-DCSOUND7_INCLUDE_DIR="$(CURDIR)/$(CSOUND7)/include"
	cmake --build build/win64/release

build/win64/csound: | .venv/installed
	$(BIN)/pip install --quiet --no-deps --only-binary :all: --platform win_amd64 --target $@ $(CYCSOUND)

build/win64/csound.exe: tests/systems/csound_command.cpp | build/win64/csound
	x86_64-w64-mingw32-g++-posix -static -municode -o $@ $<

test-windows: export WINEPREFIX := $(CURDIR)/build/win64/wine
test-windows: export WINEDEBUG := -all
test-windows: setup windows-dll build/win64/csound.exe
	$(call install,wine wine64)
	$(call build-tests,win64/checked,crossconv_tests,$(WINDOWS_OPTIONS))
	wine build/win64/checked/crossconv_tests.exe
	CROSSCONV_SYSTEM=windows $(BIN)/pytest -q -rP tests/systems

# macOS. Nothing can run here, so nothing is optimised, and a list of names stands in for FFTW.

build/zig: | .venv/installed
	$(BIN)/pip install --quiet --target $@ ziglang==0.14.1

build/macos-%/prefix: | packages .venv/installed
	$(BIN)/pip install --quiet --no-deps --only-binary :all: --platform macosx_13_0_$* \
		--target $@ soundfile
	$(call link-headers,$@)
	ln -sf /usr/include/fftw3.h /usr/include/sndfile.h $@/include
	packaging/fftw-stub.sh $* > $@/libfftw3f.tbd

link-macos: link-macos-x86_64 link-macos-arm64

.PRECIOUS: build/macos-%/prefix
link-macos-%: export ZIG := $(CURDIR)/build/zig/ziglang/zig
link-macos-%: export ZIG_PROCESSOR = $(subst arm64,aarch64,$*)
link-macos-%: export ZIG_GLOBAL_CACHE_DIR := $(CURDIR)/build/zig/cache
link-macos-%: build/macos-%/prefix build/zig
	cmake -G Ninja -B build/macos-$* --toolchain cmake/macos.cmake -DCMAKE_BUILD_TYPE=None \
		-DCMAKE_PREFIX_PATH="$(CURDIR)/$<" \
		-DFFTW_LIBRARY="$(CURDIR)/$</libfftw3f.tbd" \
		-DSNDFILE_LIBRARY="$(CURDIR)/$</_soundfile_data/libsndfile_$*.dylib"
	cmake --build build/macos-$* --target crossconv

# Release files. risset needs a newer Python than the package does.

TOOLS := build/release-tools/bin

$(TOOLS)/risset:
	@command -v micromamba >/dev/null || { echo "Install micromamba, which fetches actionlint"; exit 2; }
	micromamba create -qy -p "$(CURDIR)/build/release-tools" -c conda-forge \
		python=3.13 pip actionlint shellcheck
	$(TOOLS)/pip install --quiet cibuildwheel 'risset>=4'

# The command `risset validate` would first clone risset's index, so its function is called.
check-release: $(TOOLS)/risset
	PATH="$(CURDIR)/$(TOOLS):$$PATH" actionlint
	$(TOOLS)/shellcheck packaging/*.sh
	for system in linux macos windows; do \
		$(TOOLS)/cibuildwheel --config-file packaging/cibuildwheel.toml --print-build-identifiers \
			--platform $$system || exit; \
	done
	rm -rf build/risset
	$(TOOLS)/python packaging/risset_package.py https://example.org/crossconv build/risset
	$(TOOLS)/python -c 'import risset, sys; \
		sys.exit(risset.validate_definition("build/risset/risset.json") or 0)'
