# The native VST3 and LV2 plugins, which the Makefile includes. See docs/plugins.md.

.PHONY: plugin-packages plugins install-plugins plugins-windows
.PHONY: test-plugins test-plugins-sanitized test-plugins-slow test-plugins-windows

PLUGINS := dist/plugins
NATIVE := build/native
PLUGIN_OPTIONS = -DCROSSCONV_PLUGINS=ON -DCMAKE_LIBRARY_PATH="$(CURDIR)/build/sound-libraries/lib"
# A picture of the largest window must fit.
ON_A_SCREEN := xvfb-run -a -s '-screen 0 1920x1200x24'

plugin-packages:
	$(call install,g++ cmake ninja-build ccache make pkgconf dpkg-dev bzip2 xz-utils libfftw3-dev \
		libsndfile1-dev juce-modules-source libxcursor-dev libxcomposite-dev fonts-inter)

# Debian has no static libsndfile.
build/sound-sources: | plugin-packages
	packaging/debian.sh source $@ libsndfile libogg libvorbis flac opus mpg123 lame

build/sound-libraries/lib/libsndfile.a: | build/sound-sources
	packaging/static-libraries.sh build/sound-sources build/sound-libraries

# It is configured each time, as that remakes the folders of the bundles.
plugins: plugin-packages build/sound-libraries/lib/libsndfile.a
	$(CONFIGURE) -B $(NATIVE) $(PLUGIN_OPTIONS) -DPLUGIN_FOLDER="$(abspath $(PLUGINS))"
	cmake --build $(NATIVE)

# The VST3s get a folder of their own, as Cabbage's exports have the same names and hold presets.
# A host may have the old files open, so they are removed and not overwritten.
install-plugins: plugins
	mkdir -p ~/.vst3/crossconv ~/.lv2
	cp -r --remove-destination "$(PLUGINS)"/*.vst3 ~/.vst3/crossconv
	cp -r --remove-destination "$(PLUGINS)"/*.lv2 ~/.lv2

.venv/hosts-installed: .venv/installed
	$(BIN)/pip install --quiet --config-settings=wheel.cmake=false --editable '.[hosts]'
	touch $@

test-plugins test-plugins-slow: export CROSSCONV_NATIVE_PLUGINS = $(PLUGINS)
test-plugins: setup plugins .venv/hosts-installed
	$(call install,xvfb xauth lilv-utils)
	cmake --build $(NATIVE) --target plugin_trials
	$(ON_A_SCREEN) $(NATIVE)/plugin_trials
	$(BIN)/pytest -q -n auto --dist worksteal tests/plugins/test_*.py

test-plugins-slow: setup plugins .venv/hosts-installed
	$(call install,ardour xvfb xauth openbox xdotool)
	$(ON_A_SCREEN) $(BIN)/pytest -q tests/plugins/slow

test-plugins-sanitized: packages plugin-packages
	$(call install,xvfb xauth)
	$(CONFIGURE) -B $(NATIVE)-sanitized -DCROSSCONV_PLUGINS=ON -DCROSSCONV_SANITIZE=ON -DPLUGIN_FORMATS=
	cmake --build $(NATIVE)-sanitized --target plugin_trials
	$(ON_A_SCREEN) $(NATIVE)-sanitized/plugin_trials

build/picture-sources: | plugin-packages
	packaging/debian.sh source $@ zlib libpng1.6 libjpeg-turbo

build/win64/libraries/lib/libjpeg.a: build/win64/libraries/lib/libsndfile.a | build/picture-sources
	packaging/static-libraries.sh build/picture-sources build/win64/libraries windows
	touch $@

plugins-windows: plugin-packages build/win64/libraries/lib/libjpeg.a
	$(CONFIGURE) -B build/win64/native $(WINDOWS_OPTIONS) -DCROSSCONV_PLUGINS=ON \
		-DPLUGIN_FORMATS=vst3 -DPLUGIN_FOLDER="$(CURDIR)/dist/plugins-windows"
	cmake --build build/win64/native

build/win64/small_host.exe: tests/plugins/windows/small_host.cpp | plugins-windows
	x86_64-w64-mingw32-g++-posix -std=c++17 -static -DNDEBUG -o $@ $< \
		-isystem /usr/share/juce/modules/juce_audio_processors/format_types/VST3_SDK

test-plugins-windows: export WINEPREFIX := $(CURDIR)/build/win64/wine
test-plugins-windows: export WINEDEBUG := -all
test-plugins-windows: setup plugins-windows build/win64/small_host.exe
	$(call install,wine wine64)
	CROSSCONV_NATIVE_PLUGINS=dist/plugins-windows CROSSCONV_WINDOWS_HOST="$(CURDIR)/build/win64/small_host.exe" \
		$(BIN)/pytest -q -rP tests/plugins/windows
