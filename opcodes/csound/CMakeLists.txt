# The headers decide whether the library is for Csound 6 or 7.
find_path(CSOUND_INCLUDE_DIR csdl.h
          PATHS "$ENV{HOME}/Library/Frameworks/CsoundLib64.framework/Headers"
                /Library/Frameworks/CsoundLib64.framework/Headers
                "$ENV{ProgramFiles}/Csound6_x64/include"
          PATH_SUFFIXES csound)
if(NOT CSOUND_INCLUDE_DIR)
  message(FATAL_ERROR "Csound's headers were not found. On Debian: apt install libcsound64-dev. "
                      "Elsewhere, set CSOUND_INCLUDE_DIR to the folder of csdl.h.")
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(crossconv MODULE ${sources})
set_target_properties(crossconv PROPERTIES LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}/plugins")
target_include_directories(crossconv SYSTEM PRIVATE "${CSOUND_INCLUDE_DIR}")
target_compile_definitions(crossconv PRIVATE CROSSCONV_VERSION="${PROJECT_VERSION}")
target_link_libraries(crossconv PRIVATE crossconv_background crossconv_dsp)

if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
  # FFTW's symbols stay private, and the plans outlive each Csound instance that loads us.
  target_link_options(crossconv PRIVATE LINKER:--exclude-libs,ALL LINKER:-z,nodelete
                      LINKER:--gc-sections)
elseif(APPLE)
  # CMake would name a module .so, which Csound passes over there.
  set_target_properties(crossconv PROPERTIES SUFFIX .dylib)
elseif(MINGW)
  # A host has none of the compiler's runtime libraries on its path.
  target_link_options(crossconv PRIVATE -static)
endif()
