#define DOCTEST_CONFIG_IMPLEMENT_WITH_MAIN
#include <doctest/doctest.h>

#ifdef NDEBUG
#error "The tests rely on the engine's assertions"
#endif
