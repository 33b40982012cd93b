file(GLOB_RECURSE test_sources CONFIGURE_DEPENDS *.cpp)
add_executable(kmachine_tests ${test_sources})
kmachine_expose(kmachine_tests tests)
kmachine_compile_as_one(kmachine_tests)
set_source_files_properties(main.cpp PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
target_link_libraries(kmachine_tests PRIVATE ${kmachine_libraries} Catch2::Catch2
  $<TARGET_NAME_IF_EXISTS:Catch2::Catch2WithMain>)
target_compile_definitions(kmachine_tests PRIVATE KMACHINE_CATCH2_MAJOR=${Catch2_VERSION_MAJOR}
  KMACHINE_CATCH2_IS_COMPILED=$<TARGET_EXISTS:Catch2::Catch2WithMain>
  KMACHINE_BINARY="$<TARGET_FILE:kmachine>" KMACHINE_SOURCE="${PROJECT_SOURCE_DIR}")
# Catch2's macros are slow to optimise, and the time goes in the libraries anyway.
target_compile_options(kmachine_tests PRIVATE -O0)
add_dependencies(kmachine_tests kmachine)

include(Catch)
catch_discover_tests(kmachine_tests)
