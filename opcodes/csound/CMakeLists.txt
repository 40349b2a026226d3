# The headers decide whether the library is for Csound 6 or 7.
find_path(CSOUND_INCLUDE_DIR csdl.h
          PATHS "$ENV{HOME}/Library/Frameworks/CsoundLib64.framework/Headers"
                /Library/Frameworks/CsoundLib64.framework/Headers
                "$ENV{ProgramFiles}/Csound6_x64/include"
          PATH_SUFFIXES csound)
set(CSOUND7_INCLUDE_DIR "" CACHE PATH "Csound 7's headers, for a second library: crossconv7")
include("${PROJECT_SOURCE_DIR}/cmake/csound_headers.cmake")

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)

function(add_opcode_library target headers folder)
  add_library(${target} MODULE ${sources})
  set_target_properties(${target} PROPERTIES OUTPUT_NAME crossconv
                        LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/${folder}")
  target_include_directories(${target} SYSTEM PRIVATE "${headers}")
  target_compile_definitions(${target} PRIVATE CROSSCONV_VERSION="${PROJECT_VERSION}")
  target_link_libraries(${target} PRIVATE crossconv_instruments)

  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    # FFTW's symbols stay private, and the plans outlive each Csound instance that loads us.
    target_link_options(${target} PRIVATE LINKER:--exclude-libs,ALL LINKER:-z,nodelete
                        LINKER:--gc-sections)
    # Where an installed or exported copy finds the libraries that a repaired wheel brings.
    set_target_properties(${target} PROPERTIES INSTALL_RPATH "$ORIGIN/crossconv.libs")
  elseif(APPLE)
    # CMake would name a module .so, which Csound passes over there.
    set_target_properties(${target} PROPERTIES SUFFIX .dylib)
  elseif(MINGW)
    # A host has none of the compiler's runtime libraries on its path.
    target_link_options(${target} PRIVATE -static)
  endif()
endfunction()

add_opcode_library(crossconv "${CSOUND_INCLUDE_DIR}" plugins)
if(csound_major EQUAL 7)
  # The Python package looks there for the library for Csound 7.
  add_custom_command(TARGET crossconv POST_BUILD COMMAND "${CMAKE_COMMAND}" -E copy_directory
                     "${PROJECT_BINARY_DIR}/plugins" "${PROJECT_BINARY_DIR}/plugins7")
elseif(CSOUND7_INCLUDE_DIR)
  add_opcode_library(crossconv7 "${CSOUND7_INCLUDE_DIR}" plugins7)
  set_target_properties(crossconv7 PROPERTIES EXPORT_COMPILE_COMMANDS OFF)
endif()

if(SKBUILD AND csound_major EQUAL 7)
  install(TARGETS crossconv LIBRARY DESTINATION crossconv/plugins7)
elseif(SKBUILD)
  install(TARGETS crossconv LIBRARY DESTINATION crossconv/plugins)
  if(TARGET crossconv7)
    install(TARGETS crossconv7 LIBRARY DESTINATION crossconv/plugins7)
  endif()
endif()
