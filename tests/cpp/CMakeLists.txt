find_path(DOCTEST_INCLUDE_DIR doctest/doctest.h)
if(NOT DOCTEST_INCLUDE_DIR)
  message(FATAL_ERROR "doctest was not found. On Debian: apt install doctest-dev")
endif()
set(CROSSCONV_OTHER_RENDERER "" CACHE FILEPATH
    "The crossconv_render of another build, to compare this one with")
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}")

# The tests compile fast. Only the oracle must run fast, and it is not what the sanitizers are for.
add_compile_options(-O0)
set_source_files_properties(support/oracle.cpp support/signals.cpp PROPERTIES COMPILE_OPTIONS
  "-O3;-fno-sanitize=all;-fassociative-math;-fno-signed-zeros;-fno-trapping-math")
# Nor are the performers' own loops, which would take most of the time.
file(GLOB performers CONFIGURE_DEPENDS performers/*.cpp)
set_source_files_properties(${performers} PROPERTIES COMPILE_OPTIONS -fno-sanitize=all)
if(CROSSCONV_SANITIZE)
  # Their copy of Arena's inline code must still leave the gaps that the sanitizer watches.
  set_source_files_properties(${performers} PROPERTIES COMPILE_DEFINITIONS __SANITIZE_ADDRESS__)
endif()

# Objects, because nothing refers to a performer by name, and an archive would drop it.
file(GLOB support CONFIGURE_DEPENDS support/*.cpp)
add_library(crossconv_test_support OBJECT ${support} ${performers})
target_include_directories(crossconv_test_support PUBLIC .)
target_include_directories(crossconv_test_support SYSTEM PUBLIC "${DOCTEST_INCLUDE_DIR}")
target_compile_definitions(crossconv_test_support PUBLIC DOCTEST_CONFIG_SUPER_FAST_ASSERTS)
target_link_libraries(crossconv_test_support PUBLIC crossconv_dsp)
if(MINGW)
  foreach(name malloc calloc realloc _aligned_malloc free _aligned_free)
    target_link_options(crossconv_test_support PUBLIC LINKER:--wrap=${name},--wrap=__imp_${name})
  endforeach()
endif()

add_executable(crossconv_render programs/render.cpp)
target_link_libraries(crossconv_render PRIVATE crossconv_test_support)

file(GLOB tests CONFIGURE_DEPENDS test_*.cpp)
add_executable(crossconv_tests programs/tests.cpp ${tests})
target_link_libraries(crossconv_tests PRIVATE crossconv_test_support crossconv_instruments)
add_dependencies(crossconv_tests crossconv_render)
set(renderer "$<TARGET_FILE:crossconv_render>")
if(CROSSCONV_OTHER_RENDERER)
  set(renderer "${CROSSCONV_OTHER_RENDERER}")
endif()
set_source_files_properties(test_instruction_sets_agree.cpp PROPERTIES
                            COMPILE_DEFINITIONS "CROSSCONV_RENDERER=\"${renderer}\"")

add_executable(crossconv_soak EXCLUDE_FROM_ALL programs/soak.cpp)
target_link_libraries(crossconv_soak PRIVATE crossconv_test_support)
