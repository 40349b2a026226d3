#!/bin/sh
# What a new user does, on a system that has only Python. `make test-wheel` runs it in such a root.
set -eux
mkdir -p "$HOME"
cd "$HOME"
if command -v cc || command -v csound || /sbin/ldconfig -p | grep -E 'csound|sndfile|fftw'; then
  echo "The system is not clean" && exit 1
fi

python3 -m venv venv
PATH=$HOME/venv/bin:$PATH
pip install --quiet --no-index --find-links ../wheels ../wheels/crossconv-*.whl

crossconv doctor >report
grep "Csound 7.*the packaged one" report
python ../use.py

# An installed or exported copy of the library must load away from the package.
crossconv install
crossconv export laivconv -o exported
copies=$(find .local exported -name libcrossconv.so)
test "$(echo "$copies" | wc -l)" = 3
for copy in $copies; do
  python -c 'import ctypes, sys; ctypes.CDLL(sys.argv[1])' "$HOME/$copy"
done
crossconv doctor
crossconv uninstall
test -z "$(find .local -type f)"
echo "The wheel needs nothing but Python."
