# `cmake --install` does what `crossconv install` does, by default in the user's Csound folders.

include(cmake/user_folders.cmake)
if(CMAKE_INSTALL_PREFIX_INITIALIZED_TO_DEFAULT AND user_prefix)
  set(CMAKE_INSTALL_PREFIX "${user_prefix}" CACHE PATH "Where to install" FORCE)
endif()

install(CODE "
  set(library [[$<TARGET_FILE:crossconv>]])
  set(csound_major ${csound_major})")
install(SCRIPT cmake/install_files.cmake)
