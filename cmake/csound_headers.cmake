# Completes the choice of Csound's headers, and sets `csound_major` for CSOUND_INCLUDE_DIR.

# A Python package also carries the library for the Csound 7 that it depends on.
if(SKBUILD AND NOT CSOUND7_INCLUDE_DIR)
  find_package(Python REQUIRED COMPONENTS Interpreter)
  execute_process(COMMAND "${Python_EXECUTABLE}" "${PROJECT_SOURCE_DIR}/packaging/csound7_headers.py"
                          "${PROJECT_BINARY_DIR}/csound7-headers" RESULT_VARIABLE has_failed)
  if(has_failed)
    message(WARNING "Csound 7's headers could not be fetched, so its library is left out")
  else()
    set(CSOUND7_INCLUDE_DIR "${PROJECT_BINARY_DIR}/csound7-headers")
  endif()
endif()

if(NOT CSOUND_INCLUDE_DIR AND CSOUND7_INCLUDE_DIR)
  set(CSOUND_INCLUDE_DIR "${CSOUND7_INCLUDE_DIR}")
elseif(NOT CSOUND_INCLUDE_DIR)
  message(FATAL_ERROR "Csound's headers were not found. On Debian: apt install libcsound64-dev. "
                      "Elsewhere, set CSOUND_INCLUDE_DIR to the folder of csdl.h.")
endif()

set(csound_major 6)
if(EXISTS "${CSOUND_INCLUDE_DIR}/version.h")
  file(STRINGS "${CSOUND_INCLUDE_DIR}/version.h" is_csound_7 REGEX "define +CS_VERSION +\\(?7")
  if(is_csound_7)
    set(csound_major 7)
  endif()
endif()
set(csound_major ${csound_major} PARENT_SCOPE)
