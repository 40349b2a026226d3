#pragma once

// Marks a function that the Python package calls.
#ifdef _WIN32
#define CROSSCONV_HOST_API extern "C" __declspec(dllexport)
#else
#define CROSSCONV_HOST_API extern "C" __attribute__((visibility("default")))
#endif
