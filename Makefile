# Debian and Ubuntu packages: to build and run, then to test, then to lint.
PACKAGES := g++ cmake ninja-build ccache git python3-venv libfftw3-dev libsndfile1-dev \
	csound libcsound64-dev libcsnd-dev \
	csound-doc sonic-pi-samples libzita-convolver-dev doctest-dev jackd2 ffmpeg chromium \
	clang-format clang-tidy node-typescript
CYCSOUND := $(shell grep -o 'cycsound==[0-9.]*' pyproject.toml)
CSOUND7 := build/$(subst ==,-,$(CYCSOUND))
CSOUND7_TESTS := tests/csound7 tests/opcodes tests/instruments tests/heap \
	tests/package/runtime tests/package/live

PYTHON ?= python3
BIN := .venv/bin
SUDO := $(if $(filter 0,$(shell id -u)),,sudo)
CONFIGURE := cmake -G Ninja -DCMAKE_CXX_COMPILER_LAUNCHER=$$(command -v ccache)
CPP_FILES = $(shell find opcodes plugins tests -name '*.cpp' -o -name '*.hpp')

# $(call install,PACKAGES) asks for root only if one of them is missing.
define install
@if ! command -v apt-get >/dev/null; then \
	echo "This system has no apt. Install the equivalents of: $(1)"; \
elif [ "$$(dpkg-query -W -f '$${db:Status-Status}\n' $(1) 2>&1 | sort -u)" != installed ]; then \
	$(SUDO) apt-get update -q && \
	$(SUDO) env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends $(1); \
fi
endef

# $(call build-tests,FOLDER,TARGETS,OPTIONS) builds with assertions on, apart from the product.
define build-tests
test -f build/$(1)/build.ninja || $(CONFIGURE) -B build/$(1) -DCROSSCONV_TESTS=ON $(3)
cmake --build build/$(1) --target $(2)
endef

.PHONY: test-cpp test-sanitized test-fuzz fuzz test-csound7 soak
.PHONY: setup packages build csound7 windows demo bench test lint
.NOTPARALLEL:

setup: packages .venv/installed build

packages:
	$(install-packages)

# The package runs from the checkout, and finds the library in build/plugins.
.venv/installed: pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --config-settings=wheel.cmake=false --editable '.[dev]'
	touch $@

build:
	test -f build/build.ninja || $(CONFIGURE) -B build
	cmake --build build

# Writes instruments/*.csd and *.snaps from the descriptions in opcodes/instruments.
windows: build
	build/write_cabbage_files instruments

DRUMS := /usr/share/sonic-pi/samples/loop_amen_full.flac
VOICE := /usr/share/doc/csound-doc/html/examples/fox.wav.gz
RENDER := $(BIN)/crossconv render
PLAYERS := build/demo/drums.* build/demo/voice.wav
demo: setup
	mkdir -p build/demo && rm -f build/demo/drums.*
	cd build/demo && csound -n -d -m0 ../../packaging/demo_sounds.csd >csound.log 2>&1 || { cat csound.log; false; }
	if [ -f $(DRUMS) ] && [ -f $(VOICE) ]; then \
		rm build/demo/drums.wav && cp $(DRUMS) build/demo/drums.flac && gunzip -c $(VOICE) > build/demo/voice.wav; \
	fi
	$(RENDER) laivconv $(PLAYERS) -o build/demo/demo.wav --plot build/demo/demo.png
	$(RENDER) laivconv $(PLAYERS) --loop -o build/demo/laivconv.wav
	$(RENDER) liveconvolver $(PLAYERS) --loop -o build/demo/liveconvolver.wav
	$(RENDER) tvconvolver $(PLAYERS) --loop -o build/demo/tvconvolver.wav
	$(RENDER) dynconvolver $(PLAYERS) --loop -o build/demo/dynconvolver.wav
	$(RENDER) hybridverb build/demo/voice.wav build/demo/room.wav -o build/demo/hybridverb.wav
	$(RENDER) mimic build/demo/voice.wav --preset Choir --changes packaging/demo_chords.csv \
		-o build/demo/mimic.wav

bench: setup
	$(BIN)/crossconv bench -o build/bench

test: setup test-cpp
	$(BIN)/pytest -q -n auto --dist worksteal

.PHONY: test-browsers test-hosts
test-browsers: setup
	$(call install,firefox-esr)
	CROSSCONV_BROWSERS=all $(BIN)/pytest -q -n auto tests/package/live/test_the_window_in_a_browser.py

test-hosts: setup
	@test -n "$(CABBAGE)" || { echo "Name Cabbage: make test-hosts CABBAGE=PATH"; exit 2; }
	$(call install,ardour)
	$(BIN)/pip install --quiet --config-settings=wheel.cmake=false --editable '.[hosts]'
	CROSSCONV_CABBAGE="$(CABBAGE)" $(BIN)/pytest -q -n auto tests/hosts

test-cpp: packages
	$(call build-tests,checked,crossconv_tests)
	build/checked/crossconv_tests

test-sanitized: packages
	$(call build-tests,sanitize,crossconv_tests,-DCROSSCONV_SANITIZE=ON)
	build/sanitize/crossconv_tests

test-fuzz: setup
	$(call build-tests,sanitize,crossconv,-DCROSSCONV_SANITIZE=ON)
	CROSSCONV_SANITIZED_PLUGINS="$(CURDIR)/build/sanitize/plugins" $(BIN)/pytest -q -n auto tests/fuzz

fuzz: export CROSSCONV_FUZZ_SEEDS ?= 40
fuzz: export CROSSCONV_FUZZ_ROUNDS ?= 100
fuzz: test-fuzz
	$(BIN)/pytest -q -n auto tests/package/instrument/test_parsers_survive_any_text.py

soak: packages
	$(call build-tests,checked,crossconv_soak)
	build/checked/crossconv_soak

# Adds the library for Csound 7 to this build and to every later one.
csound7: setup $(CSOUND7)/include
	$(CONFIGURE) -B build -DCSOUND7_INCLUDE_DIR="$(CURDIR)/$(CSOUND7)/include"
	cmake --build build

test-csound7: csound7
	CROSSCONV_CSOUND=packaged $(BIN)/pytest -q -n auto --dist worksteal $(CSOUND7_TESTS)

$(CSOUND7)/include: | .venv/installed
	$(BIN)/python packaging/csound7_headers.py $@

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	$(BIN)/lint-imports --no-cache --no-logo
	tsc --noEmit --checkJs --project python/crossconv/live/window
	clang-format --dry-run --Werror $(CPP_FILES)
	run-clang-tidy -quiet -p build

include packaging/homebrew.mk packaging/plugins.mk packaging/systems.mk packaging/wheel.mk tests/floors/floors.mk
