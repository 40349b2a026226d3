# Cross-compiles for macOS with Zig's clang. The environment names Zig's program in ZIG, and the
# processor in ZIG_PROCESSOR: x86_64 or aarch64. See `make link-macos`.
set(CMAKE_SYSTEM_NAME Darwin)
set(CMAKE_SYSTEM_VERSION 22.4) # macOS 13.3
set(CMAKE_SYSTEM_PROCESSOR "$ENV{ZIG_PROCESSOR}")
set(CMAKE_C_COMPILER "${CMAKE_CURRENT_LIST_DIR}/../packaging/zig.sh" cc)
set(CMAKE_CXX_COMPILER "${CMAKE_CURRENT_LIST_DIR}/../packaging/zig.sh" c++)
foreach(language C CXX)
  set(CMAKE_${language}_ARCHIVE_CREATE "\"$ENV{ZIG}\" ar --format=darwin qcs <TARGET> <OBJECTS>")
  set(CMAKE_${language}_ARCHIVE_FINISH "")
endforeach()
set(CMAKE_INSTALL_NAME_TOOL true)
set(CMAKE_RANLIB true)
