include(juce.cmake)

set(PLUGIN_FOLDER "${PROJECT_SOURCE_DIR}/dist/plugins" CACHE PATH "Where the bundles go")
set(PLUGIN_FORMATS vst3 lv2 CACHE STRING "Any of vst3 and lv2")

find_path(FONT_FOLDER Inter-SemiBold.otf PATHS /usr/share/fonts/opentype/inter REQUIRED)
set(fonts "#include <string_view>\nnamespace crossconv {\n")
foreach(font "kRegularFont;Regular" "kBoldFont;SemiBold")
  list(POP_FRONT font variable weight)
  file(SIZE "${FONT_FOLDER}/Inter-${weight}.otf" size)
  file(READ "${FONT_FOLDER}/Inter-${weight}.otf" bytes HEX)
  string(REGEX REPLACE "(..)" "\\\\x\\1" bytes "${bytes}")
  string(APPEND fonts "extern const std::string_view ${variable}{\"${bytes}\", ${size}};\n")
endforeach()
file(GENERATE OUTPUT fonts.cpp CONTENT "${fonts}}\n")

# All six share this.
file(GLOB host_sources CONFIGURE_DEPENDS host/*.cpp)
file(GLOB window_sources CONFIGURE_DEPENDS window/*.cpp)
add_library(crossconv_plugin STATIC ${host_sources} ${window_sources}
                                    "${CMAKE_CURRENT_BINARY_DIR}/fonts.cpp")
target_include_directories(crossconv_plugin PUBLIC .)
target_link_libraries(crossconv_plugin PUBLIC crossconv_instruments juce PRIVATE ZLIB::ZLIB)
target_compile_options(crossconv_plugin PRIVATE -O1)

# What JUCE's clients ask of a plugin.
add_library(client_settings INTERFACE)
target_link_libraries(client_settings INTERFACE juce)
target_compile_definitions(client_settings INTERFACE
  JucePlugin_Manufacturer="crossconv" JucePlugin_ManufacturerCode=0x58636e76
  JucePlugin_ManufacturerWebsite="" JucePlugin_ManufacturerEmail=""
  JucePlugin_VersionString="${PROJECT_VERSION}" JucePlugin_VersionCode=0 JucePlugin_VSTUniqueID=0
  JucePlugin_WantsMidiInput=1 JucePlugin_ProducesMidiOutput=0 JucePlugin_IsMidiEffect=0
  JucePlugin_EditorRequiresKeyboardFocus=0)
target_compile_options(client_settings INTERFACE -w -ffunction-sections -fdata-sections)

add_library(plugin_entry OBJECT entry.cpp)
target_link_libraries(plugin_entry PUBLIC crossconv_plugin)

# The VST3 client takes its name and its id from variables, and so is compiled only once.
add_library(vst3_client OBJECT "${juce_clients}_VST3.cpp" "${juce_clients}_utils.cpp")
if(APPLE)
  target_sources(vst3_client PRIVATE "${juce_clients}_VST_utils.mm")
endif()
target_link_libraries(vst3_client PRIVATE client_settings)
target_compile_options(vst3_client PRIVATE -O1 -include "${CMAKE_CURRENT_SOURCE_DIR}/identity.hpp")
target_compile_definitions(vst3_client PRIVATE
  JucePlugin_Build_VST3=1 JucePlugin_IsSynth=0 JucePlugin_Name=crossconv::identity::kName
  JucePlugin_PluginCode=crossconv::identity::kCode
  JucePlugin_Vst3Category=crossconv::identity::kVst3Category)
set_target_properties(vst3_client PROPERTIES EXPORT_COMPILE_COMMANDS OFF)

# add_binary(TARGET FOLDER FILE SUFFIX SOURCE...)
function(add_binary target folder file suffix)
  add_library(${target} MODULE ${ARGN})
  target_link_libraries(${target} PRIVATE plugin_entry crossconv_plugin)
  set_target_properties(${target} PROPERTIES PREFIX "" OUTPUT_NAME "${file}" SUFFIX "${suffix}"
                        LIBRARY_OUTPUT_DIRECTORY "${folder}" EXPORT_COMPILE_COMMANDS OFF)
  if(APPLE)
    target_link_options(${target} PRIVATE LINKER:-dead_strip LINKER:-exported_symbol,_GetPluginFactory
                        LINKER:-exported_symbol,_bundleEntry LINKER:-exported_symbol,_bundleExit)
  elseif(WIN32)
    # A host has none of the compiler's runtime libraries on its path.
    target_link_options(${target} PRIVATE -static -s LINKER:--gc-sections)
  else()
    target_link_options(${target} PRIVATE -s LINKER:--gc-sections LINKER:--no-undefined
                        "LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map")
  endif()
endfunction()

function(add_vst3 name identity)
  set(contents "${PLUGIN_FOLDER}/${name}.vst3/Contents")
  if(APPLE)
    add_binary(${name}_vst3 "${contents}/MacOS" ${name} "" "${identity}")
    configure_file(Info.plist.in "${contents}/Info.plist")
  elseif(WIN32)
    add_binary(${name}_vst3 "${contents}/x86_64-win" ${name} .vst3 "${identity}")
  else()
    add_binary(${name}_vst3 "${contents}/${CMAKE_SYSTEM_PROCESSOR}-linux" ${name} .so "${identity}")
  endif()
  target_link_libraries(${name}_vst3 PRIVATE vst3_client)
endfunction()

# Debian's patch sets the LV2's URI before this header could.
file(GENERATE OUTPUT JuceLV2Defines.h CONTENT "")

# The LV2 client needs its name as a literal, and the binary then writes its own description.
function(add_lv2 name identity is_synth)
  find_program(LV2_HELPER juce_lv2_helper PATHS "/usr/lib/${CMAKE_LIBRARY_ARCHITECTURE}/juce" REQUIRED)
  add_binary(${name}_lv2 "${PLUGIN_FOLDER}/${name}.lv2" ${name} .so "${identity}"
             "${juce_clients}_LV2.cpp")
  target_link_libraries(${name}_lv2 PRIVATE client_settings)
  target_include_directories(${name}_lv2 PRIVATE "${CMAKE_CURRENT_BINARY_DIR}")
  target_compile_options(${name}_lv2 PRIVATE -O0)
  target_compile_definitions(${name}_lv2 PRIVATE
    JucePlugin_Build_LV2=1 JucePlugin_IsSynth=${is_synth} JucePlugin_Name="${name}"
    JucePlugin_Desc="${name}" JucePlugin_PluginCode=0 JucePlugin_LV2URI="urn:crossconv:${name}")
  # JUCE does not mark the sidechain's ports.
  add_custom_command(TARGET ${name}_lv2 POST_BUILD VERBATIM
    COMMAND "${LV2_HELPER}" "$<TARGET_FILE:${name}_lv2>"
    COMMAND sed -i "s/pg:group plug:input_group_2 ;/& lv2:portProperty lv2:isSideChain ;/"
            "$<TARGET_FILE_DIR:${name}_lv2>/dsp.ttl")
endfunction()

# Projects find a plugin by its name and its code, so neither may ever change.
function(add_plugin name code category)
  string(HEX "${code}" code_in_hex)
  set(identity "${CMAKE_CURRENT_BINARY_DIR}/${name}_identity.cpp")
  configure_file(identity.cpp.in "${identity}")
  if(vst3 IN_LIST PLUGIN_FORMATS)
    add_vst3(${name} "${identity}")
  endif()
  if(lv2 IN_LIST PLUGIN_FORMATS)
    string(COMPARE EQUAL "${category}" "Instrument|Synth" is_synth)
    add_lv2(${name} "${identity}" ${is_synth})
  endif()
endfunction()

add_plugin(dynconvolver Ndyn "Fx")
add_plugin(hybridverb Nhyb "Fx|Reverb")
add_plugin(laivconv Nlai "Fx")
add_plugin(liveconvolver Nliv "Fx")
add_plugin(mimic Nmim "Instrument|Synth")
add_plugin(tvconvolver Ntvc "Fx")
