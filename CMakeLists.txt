cmake_minimum_required(VERSION 3.20)
project(kmachine VERSION 0.1.0 LANGUAGES CXX
  DESCRIPTION "run, derive and mark programs on the K machine")

# Inside another project, only the libraries are built, and with that project's flags.
string(COMPARE EQUAL "${PROJECT_SOURCE_DIR}" "${CMAKE_SOURCE_DIR}" kmachine_is_top_level)

set(KMACHINE_TESTS ON CACHE STRING "Build the tests: ON (if Catch2 is installed), OFF or REQUIRED")
option(KMACHINE_WERROR "Make warnings errors" OFF)
option(KMACHINE_SANITIZE "Build with AddressSanitizer and UBSan" OFF)
option(KMACHINE_FUZZ "Build the libFuzzer targets; it takes Clang and KMACHINE_SANITIZE" OFF)
option(KMACHINE_UNITY "Compile each library as one file, which is several times quicker from scratch" ON)

set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_STANDARD_REQUIRED ON)
set(CMAKE_CXX_EXTENSIONS OFF)

if(kmachine_is_top_level)
  if(NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
    set(CMAKE_BUILD_TYPE Release CACHE STRING "" FORCE)
  endif()
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG")
  # GCC makes the same code sooner if it seldom collects its garbage, at the price of some 2 GiB for each compiler.
  cmake_host_system_information(RESULT memory QUERY TOTAL_PHYSICAL_MEMORY)
  cmake_host_system_information(RESULT cores QUERY NUMBER_OF_LOGICAL_CORES)
  math(EXPR memory_to_spare "${memory} - 4096 * ${cores}")
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND memory_to_spare GREATER 0)
    add_compile_options($<$<OR:$<CONFIG:Release>,$<BOOL:${KMACHINE_SANITIZE}>>:--param=ggc-min-heapsize=2000000>)
  endif()
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
  add_compile_options(-Wall -Wextra -Wconversion $<$<BOOL:${KMACHINE_WERROR}>:-Werror>)
endif()
if(KMACHINE_SANITIZE)
  add_compile_options(-Og -fsanitize=address,undefined -fno-sanitize-recover=all)
  add_compile_definitions(_GLIBCXX_ASSERTIONS)
  # Relocating the sanitizers' tables would double the time of each small run that the tests start.
  add_link_options(-fsanitize=address,undefined "$<$<CXX_COMPILER_ID:GNU>:-no-pie;-static-libasan;-static-libubsan>")
endif()

if(KMACHINE_FUZZ)
  add_compile_options(-gline-tables-only -fsanitize=fuzzer-no-link)
endif()

if(EMSCRIPTEN)
  include(playground/emscripten.cmake)
else()
  find_package(Boost 1.74 REQUIRED)
  find_package(fmt 8 REQUIRED)
  find_package(nlohmann_json 3.9 REQUIRED)
endif()

# Makes `#include "<folder>/…"` work for a target and for those that link to it, and for no other: an include
# that points the wrong way fails the build.
function(kmachine_expose target folder)
  set(root ${PROJECT_BINARY_DIR}/include/${folder})
  file(MAKE_DIRECTORY ${root})
  file(CREATE_LINK ${PROJECT_SOURCE_DIR}/${folder} ${root}/${folder} SYMBOLIC)
  target_include_directories(${target} PUBLIC $<BUILD_INTERFACE:${root}>)
endfunction()

# Most of a small file's time goes in the headers and templates that it shares with the others.
function(kmachine_compile_as_one target)
  set_target_properties(${target} PROPERTIES UNITY_BUILD ${KMACHINE_UNITY} UNITY_BUILD_BATCH_SIZE 0)
endfunction()

function(kmachine_library folder)
  set(target kmachine_lib_${folder})
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  add_library(${target} STATIC ${sources})
  set_target_properties(${target} PROPERTIES EXPORT_NAME lib_${folder} OUTPUT_NAME kmachine_${folder})
  kmachine_expose(${target} ${folder})
  kmachine_compile_as_one(${target})
  target_compile_features(${target} PUBLIC cxx_std_20)
  target_link_libraries(${target} PUBLIC ${ARGN})
  set(kmachine_libraries ${kmachine_libraries} ${target} PARENT_SCOPE)
endfunction()

# No public header reaches fmt or nlohmann-json, so the installed targets ask only for Boost's headers.
kmachine_library(text $<BUILD_INTERFACE:fmt::fmt-header-only>)
kmachine_library(syntax kmachine_lib_text Boost::headers)
kmachine_library(frames kmachine_lib_syntax)
kmachine_library(machine kmachine_lib_frames)
kmachine_library(traces kmachine_lib_machine $<BUILD_INTERFACE:nlohmann_json::nlohmann_json>)
kmachine_library(extras kmachine_lib_traces)
kmachine_library(documents kmachine_lib_text)
kmachine_library(checker kmachine_lib_traces kmachine_lib_documents)
kmachine_library(stepper kmachine_lib_checker)
kmachine_library(teaching kmachine_lib_stepper)

# UBSan's checks of each pointer double the time to compile, and AddressSanitizer finds most of what they would. They
# stay for the fuzzer, and for the libraries that do arithmetic on pointers.
set(kmachine_pointer_checks null,object-size,vptr,alignment,pointer-overflow)
if(KMACHINE_SANITIZE AND NOT KMACHINE_FUZZ)
  add_compile_options(-fno-sanitize=${kmachine_pointer_checks})
  foreach(target IN LISTS kmachine_libraries)
    if(NOT target MATCHES "_(machine|documents)$")
      target_compile_options(${target} PRIVATE -fno-sanitize=${kmachine_pointer_checks})
    endif()
  endforeach()
endif()

# GCC would merge the routines' last jumps into one, and make calls of their short loops.
if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU" AND NOT CMAKE_BUILD_TYPE STREQUAL "None")
  set_source_files_properties(machine/fast/dispatch.cpp PROPERTIES COMPILE_OPTIONS
    "-fno-gcse;-fno-crossjumping;-fno-tree-loop-distribute-patterns;-fno-tree-vectorize")
endif()

# The pages' script and styles, Scheme's library and the shipped machines go into the libraries as strings.
foreach(asset stepper/viewer/viewer.js stepper/viewer/viewer.css traces/formats/report.css
    syntax/scheme/library.scm)
  set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${asset})
  file(READ ${asset} contents)
  cmake_path(GET asset FILENAME name)
  file(CONFIGURE OUTPUT assets/${name}.inc CONTENT "R\"asset(@contents@)asset\"\n" @ONLY)
endforeach()
file(GLOB machine_files CONFIGURE_DEPENDS machine/custom/shipped/*.machine)
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${machine_files})
list(TRANSFORM machine_files REPLACE "[.]machine$" "")
list(SORT machine_files)
set(contents "")
foreach(path IN LISTS machine_files)
  file(READ ${path}.machine text)
  cmake_path(GET path FILENAME name)
  string(APPEND contents "{\"${name}\", R\"asset(${text})asset\"},\n")
endforeach()
file(CONFIGURE OUTPUT assets/shipped_machines.inc CONTENT "@contents@" @ONLY)
target_include_directories(kmachine_lib_machine PRIVATE ${PROJECT_BINARY_DIR}/assets)
target_include_directories(kmachine_lib_syntax PRIVATE ${PROJECT_BINARY_DIR}/assets)
target_include_directories(kmachine_lib_traces PRIVATE ${PROJECT_BINARY_DIR}/assets)
target_include_directories(kmachine_lib_stepper PRIVATE ${PROJECT_BINARY_DIR}/assets)

include(packaging/targets.cmake)

if(NOT kmachine_is_top_level)
  return()
endif()

add_subdirectory(playground)
if(EMSCRIPTEN)
  return()
endif()

if(KMACHINE_FUZZ)
  add_executable(kmachine_fuzzer tests/fuzz/targets.cpp tests/support/engines.cpp)
  kmachine_expose(kmachine_fuzzer tests)
  target_link_libraries(kmachine_fuzzer PRIVATE ${kmachine_libraries} -fsanitize=fuzzer)
  return()
endif()

add_subdirectory(cli)
include(packaging/install.cmake)

if(KMACHINE_TESTS)
  # Catch2 refuses a request for another major version, so none is named.
  find_package(Catch2 QUIET)
  if(Catch2_FOUND AND Catch2_VERSION VERSION_GREATER_EQUAL 2.13)
    enable_testing()
    add_subdirectory(tests)
  elseif(KMACHINE_TESTS STREQUAL "REQUIRED")
    message(FATAL_ERROR "The tests need Catch2 2.13 or 3")
  else()
    message(STATUS "Catch2 2.13 or 3 was not found, so the tests will not be built")
  endif()
endif()
