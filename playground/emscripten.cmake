# The libraries need only headers. The system's are linked into a folder of their own, since Emscripten must
# not see the rest of /usr/include.
set(system_headers ${PROJECT_BINARY_DIR}/system)
file(MAKE_DIRECTORY ${system_headers})
foreach(header boost/version.hpp fmt/format.h nlohmann/json.hpp)
  cmake_path(GET header PARENT_PATH folder)
  find_path(${folder}_parent ${header} PATHS /usr/local/include /usr/include NO_CMAKE_FIND_ROOT_PATH REQUIRED)
  file(CREATE_LINK ${${folder}_parent}/${folder} ${system_headers}/${folder} SYMBOLIC)
endforeach()
foreach(target Boost::headers fmt::fmt-header-only nlohmann_json::nlohmann_json)
  add_library(${target} INTERFACE IMPORTED)
  target_include_directories(${target} INTERFACE ${system_headers})
endforeach()
target_compile_definitions(fmt::fmt-header-only INTERFACE FMT_HEADER_ONLY)

# Sizes are 32 bits here, and the page's own limits keep every count within that.
add_compile_options(-fwasm-exceptions -Wno-shorten-64-to-32 -Wno-sign-conversion)
add_link_options(-fwasm-exceptions)
