# Where there is no apt, `make setup` takes its packages from Homebrew. The Makefile includes this.

FORMULAE := cmake ninja ccache python fftw libsndfile csound doctest jack ffmpeg
HOMEBREW := $(shell command -v apt-get >/dev/null || { command -v brew >/dev/null && brew --prefix; })

ifneq ($(HOMEBREW),)
# Apple's own Python is too old.
PYTHON := $(HOMEBREW)/bin/python3
export CMAKE_PREFIX_PATH := $(HOMEBREW)$(if $(CMAKE_PREFIX_PATH),:$(CMAKE_PREFIX_PATH))

define install-packages
@missing=$$(for name in $(FORMULAE); do \
	brew list --formula --versions $$name >/dev/null || echo $$name; done); \
test -z "$$missing" || brew install $$missing
endef
else
install-packages = $(call install,$(PACKAGES))
endif
