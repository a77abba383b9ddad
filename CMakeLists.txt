# The core as a native library, an Emscripten module, and a WASI command and reactor.
# CMakePresets.json names the builds; docs/development.md says how to use them.
cmake_minimum_required(VERSION 3.21)
file(READ package.json package)
string(JSON version GET "${package}" version)
project(taut VERSION ${version} LANGUAGES C)

option(TAUT_TESTS "Build the C tests" OFF)
option(TAUT_SANITIZE "Build with AddressSanitizer and UndefinedBehaviorSanitizer" OFF)
option(TAUT_WERROR "Treat warnings as errors" OFF)

set(CMAKE_C_STANDARD 11)
set(CMAKE_C_EXTENSIONS OFF)
set(CMAKE_C_VISIBILITY_PRESET hidden)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release)
endif()
# The build type Dev compiles quickly and keeps assertions.
set(CMAKE_C_FLAGS_DEV -O1)

# A fused multiply-add rounds differently, and every build must give the same bytes.
add_compile_options(-ffp-contract=off -Wall -Wextra -Wshadow $<$<BOOL:${TAUT_WERROR}>:-Werror>)
if(TAUT_SANITIZE)
  add_compile_options(-g -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_link_options(-fsanitize=address,undefined)
endif()

file(GLOB_RECURSE core_sources CONFIGURE_DEPENDS core/*.c)
add_library(taut_core STATIC ${core_sources})
target_include_directories(taut_core PUBLIC core)

if(NOT EMSCRIPTEN)
  add_executable(taut_command wasm/command.c)
  target_link_libraries(taut_command PRIVATE taut_core)
  set_target_properties(taut_command PROPERTIES OUTPUT_NAME taut-command)
endif()

if(EMSCRIPTEN OR WASI)
  include(scripts/cmake/wasm.cmake)
else()
  include(scripts/cmake/native.cmake)
endif()
