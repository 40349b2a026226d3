add_library(crossconv_parts MODULE parts.cpp)
target_link_libraries(crossconv_parts PRIVATE crossconv_instruments)
target_compile_options(crossconv_parts PRIVATE -O1)
set_target_properties(crossconv_parts PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/meters")
