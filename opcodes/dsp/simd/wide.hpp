#pragma once

#include <cstdlib>  // for __GLIBC__

// Compiles a plain function, and what it calls in its own file, for AVX2 too, where the loader can
// choose between the two. Both give the same bits.
#if defined(__x86_64__) && defined(__GLIBC__) && !defined(__clang__)
#define CROSSCONV_WIDE [[gnu::target_clones("default", "avx2"), gnu::flatten]]
#else
#define CROSSCONV_WIDE
#endif
