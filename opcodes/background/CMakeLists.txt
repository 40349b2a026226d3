# Csound itself needs libsndfile, so linking it adds nothing to install.
find_path(SNDFILE_INCLUDE_DIR sndfile.h)
find_library(SNDFILE_LIBRARY NAMES sndfile libsndfile-1)
if(NOT SNDFILE_INCLUDE_DIR OR NOT SNDFILE_LIBRARY)
  message(FATAL_ERROR "libsndfile was not found. On Debian: apt install libsndfile1-dev")
endif()
find_package(Threads REQUIRED)

# A static libsndfile leaves its codecs for us to link.
if(SNDFILE_LIBRARY MATCHES "libsndfile\\.a$")
  foreach(codec FLAC vorbisenc vorbis opus ogg mpg123 mp3lame)
    find_library(${codec}_LIBRARY lib${codec}.a REQUIRED)
    list(APPEND codecs "${${codec}_LIBRARY}")
  endforeach()
  list(APPEND codecs $<$<BOOL:${WIN32}>:shlwapi>)
endif()

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
add_library(crossconv_background STATIC ${sources})
target_include_directories(crossconv_background SYSTEM PRIVATE "${SNDFILE_INCLUDE_DIR}")
target_link_libraries(crossconv_background PUBLIC crossconv_dsp "${SNDFILE_LIBRARY}" ${codecs}
                                                  Threads::Threads)
