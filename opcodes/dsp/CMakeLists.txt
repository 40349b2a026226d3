# The static FFTW comes first: it leaves nothing to install beside a plugin, and no planner that
# other plugins in the same host could use at the same time.
find_path(FFTW_INCLUDE_DIR fftw3.h)
find_library(FFTW_LIBRARY NAMES libfftw3f.a fftw3f)
if(NOT FFTW_INCLUDE_DIR OR NOT FFTW_LIBRARY)
  message(FATAL_ERROR "FFTW in single precision was not found. On Debian: apt install libfftw3-dev")
endif()

add_library(crossconv_options INTERFACE)
target_include_directories(crossconv_options INTERFACE "${PROJECT_SOURCE_DIR}/opcodes")
target_compile_options(crossconv_options INTERFACE -Wall -Wextra -Wshadow)
# No result changes, but loops with a root or a choice can become vector code.
target_compile_options(crossconv_options INTERFACE -fno-math-errno -fno-trapping-math)

file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
file(GLOB_RECURSE simd_sources CONFIGURE_DEPENDS *.simd.cpp)
list(REMOVE_ITEM sources ${simd_sources})

add_library(crossconv_dsp STATIC ${sources})
target_include_directories(crossconv_dsp SYSTEM PUBLIC "${FFTW_INCLUDE_DIR}")
target_link_libraries(crossconv_dsp PUBLIC crossconv_options "${FFTW_LIBRARY}")

# Compiles every *.simd.cpp file inside the namespace `name`, with the flags that follow.
function(add_instruction_set name)
  add_library(crossconv_${name} OBJECT ${simd_sources})
  target_link_libraries(crossconv_${name} PRIVATE crossconv_options)
  target_compile_definitions(crossconv_${name} PRIVATE CROSSCONV_SIMD_NAMESPACE=${name})
  target_compile_options(crossconv_${name} PRIVATE -ffp-contract=fast ${ARGN})
  target_sources(crossconv_dsp PRIVATE $<TARGET_OBJECTS:crossconv_${name}>)
endfunction()

add_instruction_set(generic)
include(CheckCXXSymbolExists)
check_cxx_symbol_exists(__x86_64__ "" CROSSCONV_TARGET_IS_X86)
if(CROSSCONV_TARGET_IS_X86)
  target_compile_definitions(crossconv_dsp PRIVATE CROSSCONV_X86_KERNELS)
  if(WIN32 AND CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # GCC aligns Windows' stack to 16 bytes only, yet spills wider vectors with aligned moves.
    set(unaligned_moves -Wa,-muse-unaligned-vector-move)
  endif()
  add_instruction_set(avx2 -mavx2 -mfma ${unaligned_moves})
  add_instruction_set(avx512 -mavx512f -mavx512dq -mavx512vl -mfma -mprefer-vector-width=512
                      ${unaligned_moves})
endif()
