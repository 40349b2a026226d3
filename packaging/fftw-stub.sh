#!/bin/sh
# Prints a macOS linker stub with the functions of this machine's FFTW: fftw-stub.sh PROCESSOR
set -eu
names=$(nm -D --defined-only "$(g++ -print-file-name=libfftw3f.so)" |
  awk '$3 ~ /^fftwf_/ { printf "%s_%s", comma, $3; comma = ", " }')
cat <<END
--- !tapi-tbd
tbd-version: 4
targets: [ $1-macos ]
install-name: '@rpath/libfftw3f.3.dylib'
exports:
  - targets: [ $1-macos ]
    symbols: [ $names ]
...
END
