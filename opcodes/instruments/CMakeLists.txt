file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(crossconv_instruments STATIC ${sources})
target_link_libraries(crossconv_instruments PUBLIC crossconv_background)
