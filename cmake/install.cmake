# `cmake --install` does what `crossconv install` does, by default in the user's Csound folders.

include(cmake/user_folders.cmake)
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT AND user_prefix)
  set(CMAKE_INSTALL_PREFIX "${user_prefix}" CACHE PATH "Where to install" FORCE)
endif()

set(csound_major 6)
if(EXISTS "${CSOUND_INCLUDE_DIR}/version.h")
  file(STRINGS "${CSOUND_INCLUDE_DIR}/version.h" is_csound_7 REGEX "define +CS_VERSION +\\(?7")
  if(is_csound_7)
    set(csound_major 7)
  endif()
endif()

install(CODE "
  set(library [[$<TARGET_FILE:crossconv>]])
  set(udo_folder [[${PROJECT_SOURCE_DIR}/instruments]])
  set(csound_major ${csound_major})")
install(SCRIPT cmake/install_files.cmake)
