# What can be is linked statically: loading shared libraries would take longer than a whole small trace does,
# and the tarball's binary then needs only the C library.
set(Boost_USE_STATIC_LIBS ON)
find_package(Boost 1.74 REQUIRED COMPONENTS program_options)
find_package(Threads REQUIRED)
find_package(PkgConfig REQUIRED)
set(system_libraries)
foreach(package libedit zlib)
  pkg_check_modules(${package} REQUIRED IMPORTED_TARGET ${package})
  set(archives)
  foreach(library IN LISTS ${package}_STATIC_LIBRARIES)
    find_library(${library}_archive lib${library}.a HINTS ${${package}_STATIC_LIBRARY_DIRS})
    list(APPEND archives ${${library}_archive})
  endforeach()
  if(archives MATCHES NOTFOUND)
    set(archives PkgConfig::${package})
  endif()
  list(APPEND system_libraries ${archives})
endforeach()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(kmachine ${sources})
set_target_properties(kmachine PROPERTIES RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
kmachine_expose(kmachine cli)
kmachine_compile_as_one(kmachine)
target_link_libraries(kmachine PRIVATE ${kmachine_libraries} Boost::program_options Threads::Threads ${system_libraries})
target_include_directories(kmachine SYSTEM PRIVATE ${libedit_INCLUDE_DIRS} ${zlib_INCLUDE_DIRS})
target_compile_definitions(kmachine PRIVATE KMACHINE_VERSION="${PROJECT_VERSION}")
if(CMAKE_SYSTEM_NAME STREQUAL "Linux" AND NOT KMACHINE_SANITIZE)
  include(CheckLinkerFlag)
  check_linker_flag(CXX -static-libstdc++ KMACHINE_HAS_STATIC_RUNTIME)
  if(KMACHINE_HAS_STATIC_RUNTIME)
    # The archive's strings bring in std::random_device, which we never call, and it needs arc4random from glibc 2.36.
    # Dropping unused code lets the binary start on Ubuntu 22.04.
    set(static_runtime -static-libstdc++ -static-libgcc LINKER:--gc-sections)
    target_link_options(kmachine PRIVATE ${static_runtime})
  endif()
endif()

include(GNUInstallDirs)
file(RELATIVE_PATH libexec ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBEXECDIR}/kmachine)
target_compile_definitions(kmachine PRIVATE KMACHINE_LIBEXEC="${libexec}")
add_subdirectory(pdf_reader)

# With the program itself, so that `cmake --install` works after building only that.
set(manual ${PROJECT_BINARY_DIR}/manual)
file(MAKE_DIRECTORY ${manual}/es)
add_custom_command(TARGET kmachine POST_BUILD
  COMMAND kmachine manual --lang en > ${manual}/kmachine.1
  COMMAND kmachine manual --lang es > ${manual}/es/kmachine.1
  COMMAND kmachine manual --format bash > ${manual}/kmachine
  COMMAND kmachine manual --format zsh --lang en > ${manual}/_kmachine)
