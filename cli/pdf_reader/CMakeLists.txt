# kmachine-pdf is a program of its own, so that the command starts without qpdf's libraries and outlives a bad PDF.
pkg_check_modules(qpdf QUIET IMPORTED_TARGET libqpdf>=11)
if(NOT qpdf_FOUND)
  message(STATUS "qpdf 11 or later was not found, so kmachine will not read PDFs")
  return()
endif()

# Each system numbers the shared libraries of qpdf and libjpeg in its own way, so they are linked statically if they
# can be. GnuTLS is the same everywhere, and its licence asks that it stay shared.
set(qpdf_libraries)
foreach(file libqpdf.a libjpeg.a libz.a libgnutls.so)
  find_library(${file}_path ${file} HINTS ${qpdf_STATIC_LIBRARY_DIRS})
  list(APPEND qpdf_libraries ${${file}_path})
endforeach()
if(qpdf_libraries MATCHES NOTFOUND OR NOT static_runtime)
  set(qpdf_libraries PkgConfig::qpdf)
endif()

file(GLOB sources CONFIGURE_DEPENDS *.cpp)
add_executable(kmachine-pdf ${sources})
# A recent Clang cannot compile the headers of qpdf 11.3 as C++20.
set_target_properties(kmachine-pdf PROPERTIES CXX_STANDARD 17 RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})
foreach(folder cli documents text)
  kmachine_expose(kmachine-pdf ${folder})
endforeach()
kmachine_compile_as_one(kmachine-pdf)
target_link_libraries(kmachine-pdf PRIVATE ${qpdf_libraries})
target_include_directories(kmachine-pdf SYSTEM PRIVATE ${qpdf_INCLUDE_DIRS})
target_compile_definitions(kmachine-pdf PRIVATE POINTERHOLDER_TRANSITION=4 KMACHINE_SANITIZE=$<BOOL:${KMACHINE_SANITIZE}>)
target_link_options(kmachine-pdf PRIVATE ${static_runtime})
add_dependencies(kmachine kmachine-pdf)
