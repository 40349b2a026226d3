# The measuring libraries of `crossconv bench`. They stay out of the plugin folder, where Csound
# would try to load them, and the opcode library links to neither.
function(add_bench_library name)
  add_library(crossconv_${name} MODULE ${ARGN})
  target_link_libraries(crossconv_${name} PRIVATE crossconv_options)
  set_target_properties(crossconv_${name} PROPERTIES
                        LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/meters")
  if(SKBUILD)
    install(TARGETS crossconv_${name} LIBRARY DESTINATION crossconv/meters)
  endif()
endfunction()

# It reads POSIX's clock of a thread's CPU time.
if(UNIX)
  add_bench_library(stopwatch stopwatch.cpp midi.cpp)
endif()

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  add_bench_library(sampler sampler.cpp)
  target_link_libraries(crossconv_sampler PRIVATE rt)
endif()

find_path(ZITA_INCLUDE_DIR zita-convolver.h)
find_library(ZITA_LIBRARY zita-convolver)
if(ZITA_INCLUDE_DIR AND ZITA_LIBRARY)
  add_bench_library(zita zita.cpp)
  target_include_directories(crossconv_zita SYSTEM PRIVATE "${ZITA_INCLUDE_DIR}")
  target_link_libraries(crossconv_zita PRIVATE "${ZITA_LIBRARY}")
endif()
