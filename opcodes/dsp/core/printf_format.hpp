#pragma once

#include <cstdio>

// To MinGW's GCC, "printf" means Microsoft's old formats, which lack %td.
#ifdef __MINGW_PRINTF_FORMAT
#define CROSSCONV_PRINTF __MINGW_PRINTF_FORMAT
#else
#define CROSSCONV_PRINTF printf
#endif
