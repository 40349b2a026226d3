# The counter replaces glibc's heap functions, which the address sanitizer also does.
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__GLIBC__ cstdlib CROSSCONV_HAS_GLIBC)
# It looks into Csound 6's structures, but also counts in Csound 7.
file(STRINGS "${CSOUND_INCLUDE_DIR}/version.h" is_csound_6 REGEX "define +CS_VERSION +\\(?6")
if(CROSSCONV_HAS_GLIBC AND is_csound_6 AND NOT CROSSCONV_SANITIZE)
  add_library(crossconv_heap MODULE counter.cpp)
  target_include_directories(crossconv_heap SYSTEM PRIVATE "${CSOUND_INCLUDE_DIR}")
  target_link_libraries(crossconv_heap PRIVATE crossconv_options)
  set_target_properties(crossconv_heap PROPERTIES
                        LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/meters")
endif()
