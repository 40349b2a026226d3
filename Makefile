# Debian and Ubuntu packages: to build and run, then to test, then to lint.
PACKAGES := g++ cmake ninja-build ccache git python3-venv libfftw3-dev \
	csound libcsound64-dev libcsnd-dev \
	csound-doc sonic-pi-samples \
	clang-format clang-tidy

PYTHON ?= python3
BIN := .venv/bin
SUDO := $(if $(filter 0,$(shell id -u)),,sudo)
CONFIGURE := cmake -G Ninja -DCMAKE_CXX_COMPILER_LAUNCHER=$$(command -v ccache)
CPP_FILES = $(shell find opcodes tests -name '*.cpp' -o -name '*.hpp')

# $(call install,PACKAGES) asks for root only if one of them is missing.
define install
@if ! command -v apt-get >/dev/null; then \
	echo "This system has no apt. Install the equivalents of: $(1)"; \
elif [ "$$(dpkg-query -W -f '$${db:Status-Status}\n' $(1) 2>&1 | sort -u)" != installed ]; then \
	$(SUDO) apt-get update -q && \
	$(SUDO) env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends $(1); \
fi
endef

.PHONY: setup packages build demo test lint
.NOTPARALLEL:

setup: packages .venv/installed build

packages:
	$(call install,$(PACKAGES))

# The package runs from the checkout, and finds the library in build/plugins.
.venv/installed: pyproject.toml
	test -x $(BIN)/pip || $(PYTHON) -m venv .venv
	$(BIN)/pip install --quiet --config-settings=wheel.cmake=false --editable '.[dev]'
	touch $@

build:
	test -f build/build.ninja || $(CONFIGURE) -B build
	cmake --build build

demo: setup
	mkdir -p build/demo
	gunzip -c /usr/share/doc/csound-doc/html/examples/fox.wav.gz > build/demo/voice.wav
	$(BIN)/crossconv render laivconv /usr/share/sonic-pi/samples/loop_amen_full.flac \
		build/demo/voice.wav -o build/demo/demo.wav --plot build/demo/demo.png

test: setup
	$(BIN)/pytest -q -n auto

lint: setup
	$(BIN)/ruff check .
	$(BIN)/ruff format --check .
	$(BIN)/mypy
	clang-format --dry-run --Werror $(CPP_FILES)
	run-clang-tidy -quiet -p build
