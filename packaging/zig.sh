#!/bin/sh
# Zig's compiler as cmake/macos.cmake needs it: zig.sh (cc | c++) ARGUMENT...
language=$1
shift
for argument; do
  shift
  # Zig's linker makes no bundles. Csound loads a dynamic library just as well.
  [ "$argument" = -bundle ] && argument=-shared
  # Unlike Apple's clang, it takes AVX-512 to mean no more than 256 bits.
  [ "$argument" = -mavx512f ] && set -- "$@" -mevex512
  set -- "$@" "$argument"
done
case " $* " in
*" -c "* | *" -E "*) ;;
*" -o "*) set -- "$@" "$(dirname "$0")/zig_cpu_model.c" ;;
esac
exec "$ZIG" "$language" -target "$ZIG_PROCESSOR-macos.13.3" -g0 -fno-sanitize=undefined "$@"
