#!/bin/sh
# Builds static libraries, and collects their licences.
#   static-libraries.sh SOURCES PREFIX [windows]
# SOURCES is what `debian.sh source` unpacked: any of FFTW, libsndfile with its codecs, and the three
# libraries for pictures that JUCE needs. With `windows` it cross-compiles.
set -eu
mkdir -p "$2/lib" "$2/include/opus" "$2/include/lame" "$2/licenses" "$2.work"
sources=$(cd "$1" && pwd)
prefix=$(cd "$2" && pwd)
work=$prefix.work
tools='' compiler=cc
if [ "${3:-}" = windows ]; then
  tools=x86_64-w64-mingw32- compiler=x86_64-w64-mingw32-gcc-posix
  CMAKE_TOOLCHAIN_FILE=$(cd "$(dirname "$0")/../cmake" && pwd)/windows.cmake
  export CMAKE_TOOLCHAIN_FILE
fi
export CFLAGS="-O2 -fPIC -DFLAC__NO_DLL" PKG_CONFIG_LIBDIR="$prefix/lib/pkgconfig"

# with_cmake FOLDER OPTION...
with_cmake() {
  folder=$1
  shift
  cmake -G Ninja -S "$sources/$folder" -B "$work/$folder" -Wno-dev --log-level=WARNING \
    --no-warn-unused-cli -DCMAKE_POLICY_VERSION_MINIMUM=3.5 -DCMAKE_BUILD_TYPE=Release \
    -DCMAKE_C_FLAGS_RELEASE=-DNDEBUG -DCMAKE_INSTALL_PREFIX="$prefix" -DCMAKE_INSTALL_LIBDIR:PATH=lib \
    -DCMAKE_PREFIX_PATH="$prefix" -DBUILD_SHARED_LIBS=OFF -DBUILD_TESTING=OFF \
    -DBUILD_PROGRAMS=OFF -DBUILD_EXAMPLES=OFF -DINSTALL_MANPAGES=OFF "$@"
  cmake --build "$work/$folder" --target install
}

build_fftw() (
  if [ -n "$tools" ]; then
    # No AVX, for which GCC does not align Windows' stack.
    with_cmake fftw3 -DENABLE_FLOAT=ON -DENABLE_SSE2=ON -DBUILD_TESTS=OFF -DDISABLE_FORTRAN=ON \
      -DCMAKE_C_FLAGS="$CFLAGS -DWITH_OUR_MALLOC"
    exit
  fi
  # Its CMake files know no NEON, and would compile all of it for AVX.
  if [ "$(uname -m)" = x86_64 ]; then set -- --enable-sse2 --enable-avx; else set -- --enable-neon; fi
  mkdir -p "$work/fftw3" && cd "$work/fftw3"
  "$sources/fftw3/configure" --quiet --prefix="$prefix" --enable-float --disable-fortran \
    --disable-doc --disable-maintainer-mode "$@"
  make --silent install
)

# These two have no working CMake files.
build_opus() (
  cd "$sources/opus"
  make --silent -f Makefile.unix lib CC=$compiler TOOLCHAIN_PREFIX=$tools WARNINGS='-w -g0'
  mv libopus.a "$prefix/lib"
  cp include/*.h "$prefix/include/opus"
  make --silent -f Makefile.unix clean
)

build_lame() (
  lame=$sources/lame
  mkdir -p "$work/lame" && cd "$work/lame"
  $compiler -c -O2 -fPIC -w -DSTDC_HEADERS -include stdint.h -Dieee754_float32_t=float \
    -I"$lame/include" "$lame"/libmp3lame/*.c
  "${tools}ar" rcs "$prefix/lib/libmp3lame.a" ./*.o
  cp "$lame/include/lame.h" "$prefix/include/lame"
)

build_sndfile() {
  with_cmake libogg -DINSTALL_DOCS=OFF
  with_cmake libvorbis
  with_cmake flac -DBUILD_CXXLIBS=OFF -DBUILD_DOCS=OFF -DWITH_FORTIFY_SOURCE=OFF \
    -DWITH_STACK_PROTECTOR=OFF
  build_opus
  build_lame
  with_cmake mpg123/ports/cmake -DBUILD_LIBOUT123=OFF
  # It would leave out a codec that it does not find.
  with_cmake libsndfile -DENABLE_CPACK=OFF -DCMAKE_REQUIRE_FIND_PACKAGE_Opus=ON \
    -DCMAKE_REQUIRE_FIND_PACKAGE_FLAC=ON -DCMAKE_REQUIRE_FIND_PACKAGE_Vorbis=ON \
    -DCMAKE_REQUIRE_FIND_PACKAGE_Mpg123=ON -DCMAKE_REQUIRE_FIND_PACKAGE_mp3lame=ON
}

build_pictures() (
  # zlib's and libpng's CMake files would also make shared libraries, or run the target's programs.
  mkdir -p "$work/zlib" "$work/png"
  cp "$sources"/zlib/zlib.h "$sources"/zlib/zconf.h "$sources"/libpng1.6/png.h \
    "$sources"/libpng1.6/pngconf.h "$prefix/include"
  cp "$sources/libpng1.6/scripts/pnglibconf.h.prebuilt" "$prefix/include/pnglibconf.h"
  cd "$work/zlib"
  $compiler -c -O2 -fPIC -w -DHAVE_UNISTD_H -include unistd.h "$sources"/zlib/*.c
  "${tools}ar" rcs "$prefix/lib/libz.a" ./*.o
  cd "$work/png"
  $compiler -c -O2 -fPIC -w -DPNG_ARM_NEON_OPT=0 -I"$prefix/include" "$sources"/libpng1.6/png*.c
  rm pngtest.o
  "${tools}ar" rcs "$prefix/lib/libpng.a" ./*.o
  with_cmake libjpeg-turbo -DENABLE_SHARED=OFF -DWITH_SIMD=OFF -DWITH_TURBOJPEG=OFF
  cp "$sources/libjpeg-turbo/jpegint.h" "$prefix/include" # JUCE reads it
)

for source in "$sources"/*; do
  cp "$source/debian/copyright" "$prefix/licenses/$(basename "$source").copyright"
done
if [ -d "$sources/fftw3" ]; then build_fftw; fi
if [ -d "$sources/libsndfile" ]; then build_sndfile; fi
if [ -d "$sources/zlib" ]; then build_pictures; fi
