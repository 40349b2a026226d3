# The wheel for Linux, and its trial on a system that has only Python. See docs/building.md.

.PHONY: wheel test-wheel

WHEEL_TOOLS := $(CURDIR)/build/wheel-tools/bin
CLEAN_ROOT := build/clean-root

$(WHEEL_TOOLS)/auditwheel:
	$(PYTHON) -m venv $(dir $(WHEEL_TOOLS))
	$(WHEEL_TOOLS)/pip install --quiet auditwheel patchelf wheel

# zita-convolver, which only the benchmark compares with, would have to be brought along.
wheel: packages $(WHEEL_TOOLS)/auditwheel
	rm -f dist/crossconv-*manylinux*.whl
	PATH="$(WHEEL_TOOLS):$$PATH" CMAKE_CXX_COMPILER_LAUNCHER=$$(command -v ccache) \
		$(WHEEL_TOOLS)/python packaging/linux_wheel.py dist \
		--config-settings=build-dir=build/wheel --config-settings=cmake.define.ZITA_INCLUDE_DIR=OFF

$(CLEAN_ROOT):
	$(call install,debootstrap)
	$(SUDO) rm -rf $@.part
	$(SUDO) debootstrap --variant=minbase --include=python3,python3-venv bookworm $@.part
	$(SUDO) mv $@.part $@

# The root has no network, so pip gets the dependencies from a folder. ctcsound, which is pure
# Python, is published only as an sdist.
test-wheel: wheel | $(CLEAN_ROOT)
	rm -rf build/wheel-trial && cp -r tests/wheel build/wheel-trial
	$(WHEEL_TOOLS)/pip wheel --quiet --no-deps --wheel-dir build/wheel-trial/wheels ctcsound
	$(WHEEL_TOOLS)/pip download --quiet --only-binary :all: --python-version 3.11 \
		--find-links build/wheel-trial/wheels \
		--dest build/wheel-trial/wheels dist/crossconv-*manylinux*.whl
	$(SUDO) rm -rf $(CLEAN_ROOT)/trial && $(SUDO) cp -r build/wheel-trial $(CLEAN_ROOT)/trial
	$(SUDO) chroot $(CLEAN_ROOT) env -i HOME=/trial/home PATH=/usr/bin sh /trial/trial.sh
