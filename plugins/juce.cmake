# JUCE's modules as one library for all plugins. Its own CMake files would compile them for each,
# and cannot cross-compile from Debian's package.
find_path(JUCE_MODULES juce_core/juce_core.h PATHS /usr/share/juce/modules REQUIRED)
set(sdks "${JUCE_MODULES}/juce_audio_processors/format_types")
set(juce_clients "${JUCE_MODULES}/juce_audio_plugin_client/juce_audio_plugin_client")
set(juce_suffix .cpp)
if(APPLE)
  enable_language(OBJCXX)
  set(CMAKE_OBJCXX_STANDARD 17)
  set(CMAKE_OBJCXX_VISIBILITY_PRESET hidden)
  set(juce_suffix .mm)
endif()

add_library(juce STATIC)
# It takes none of our options, so the sanitizers watch only its calls of the C library.
set_target_properties(juce PROPERTIES COMPILE_OPTIONS "" EXPORT_COMPILE_COMMANDS OFF)
target_include_directories(juce SYSTEM PUBLIC "${JUCE_MODULES}" "${sdks}/VST3_SDK" "${sdks}/LV2_SDK"
                                              "${sdks}/LV2_SDK/lv2")
# The GPL lets the splash screen go.
target_compile_definitions(juce PUBLIC
  JUCE_GLOBAL_MODULE_SETTINGS_INCLUDED=1 JUCE_STANDALONE_APPLICATION=0 JUCE_WEB_BROWSER=0
  JUCE_USE_CURL=0 JUCE_VST3_CAN_REPLACE_VST2=0 JUCE_DISPLAY_SPLASH_SCREEN=0 JUCE_USE_XCURSOR=0
  JUCE_MODULE_AVAILABLE_juce_audio_plugin_client=1)
target_compile_options(juce PRIVATE -w -ffunction-sections -fdata-sections)

# add_modules(LEVEL MODULE...)
function(add_modules level)
  foreach(module ${ARGN})
    set(source "${JUCE_MODULES}/juce_${module}/juce_${module}${juce_suffix}")
    target_sources(juce PRIVATE "${source}")
    set_source_files_properties("${source}" PROPERTIES COMPILE_OPTIONS ${level})
    target_compile_definitions(juce PUBLIC JUCE_MODULE_AVAILABLE_juce_${module}=1)
  endforeach()
endfunction()

# Optimising the modules that neither copy sound nor fill pixels would only take minutes.
add_modules(-O1 core audio_basics graphics)
add_modules(-O0 events data_structures gui_basics gui_extra audio_processors)

# Debian takes these three out of JUCE. Every system's FreeType needs the first two, but the name of
# the third differs between systems.
find_package(ZLIB REQUIRED)
find_package(PNG REQUIRED)
find_path(JPEG_INCLUDE_DIR jpeglib.h REQUIRED)
find_library(JPEG_LIBRARY libjpeg.a REQUIRED)
target_include_directories(juce SYSTEM PRIVATE "${JPEG_INCLUDE_DIR}")
target_link_libraries(juce PRIVATE PNG::PNG ZLIB::ZLIB "${JPEG_LIBRARY}")

if(APPLE)
  foreach(framework Accelerate Carbon Cocoa CoreAudioKit IOKit Metal MetalKit QuartzCore Security
                    WebKit)
    target_link_libraries(juce PRIVATE "-framework ${framework}")
  endforeach()
elseif(WIN32)
  target_compile_options(juce PUBLIC -Wa,-mbig-obj)
  # libjpeg leaves this type to Windows' headers, and JUCE looks for it in a namespace of its own.
  file(GENERATE OUTPUT jpeg_boolean.h
       CONTENT "namespace juce::jpeglibNamespace { using boolean = unsigned char; }\n")
  set_property(SOURCE "${JUCE_MODULES}/juce_graphics/juce_graphics.cpp" APPEND PROPERTY
               COMPILE_OPTIONS -include "${CMAKE_CURRENT_BINARY_DIR}/jpeg_boolean.h")
  target_link_libraries(juce PRIVATE comctl32 comdlg32 dwmapi dxgi gdi32 imm32 ole32 oleaut32 rpcrt4
                                     shlwapi uuid version wininet winmm ws2_32 wsock32)
else()
  find_package(Freetype REQUIRED)
  target_link_libraries(juce PRIVATE Freetype::Freetype ${CMAKE_DL_LIBS})
endif()
