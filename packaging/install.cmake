# `cmake --install`, and the .deb and the tarball that `./dev package` makes of it.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set(manual ${PROJECT_BINARY_DIR}/manual)
install(TARGETS kmachine)
if(TARGET kmachine-pdf)
  install(TARGETS kmachine-pdf DESTINATION ${CMAKE_INSTALL_LIBEXECDIR}/kmachine)
endif()
install(FILES ${manual}/kmachine.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES ${manual}/es/kmachine.1 DESTINATION ${CMAKE_INSTALL_MANDIR}/es/man1)
install(FILES ${manual}/kmachine DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions)
install(FILES ${manual}/_kmachine DESTINATION ${CMAKE_INSTALL_DATADIR}/zsh/site-functions)
install(FILES README.md DESTINATION ${CMAKE_INSTALL_DOCDIR})
install(DIRECTORY docs DESTINATION ${CMAKE_INSTALL_DOCDIR} USE_SOURCE_PERMISSIONS)

set(headers ${CMAKE_INSTALL_INCLUDEDIR}/kmachine)
set(package ${CMAKE_INSTALL_LIBDIR}/cmake/kmachine)
install(TARGETS ${exported_targets} EXPORT kmachine INCLUDES DESTINATION ${headers})
foreach(header IN LISTS installed_headers)
  cmake_path(GET header PARENT_PATH folder)
  install(FILES ${header} DESTINATION ${headers}/${folder})
endforeach()
install(DIRECTORY ${forwarding_headers}/ DESTINATION ${headers})
install(EXPORT kmachine NAMESPACE kmachine:: FILE kmachine-targets.cmake DESTINATION ${package})
write_basic_package_version_file(kmachine-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES packaging/kmachine-config.cmake ${PROJECT_BINARY_DIR}/kmachine-config-version.cmake
  DESTINATION ${package})

set(CPACK_GENERATOR DEB TGZ)
set(CPACK_PACKAGE_CONTACT "The kmachine developers")
set(CPACK_PACKAGE_FILE_NAME kmachine-${PROJECT_VERSION}-${CMAKE_SYSTEM_NAME}-${CMAKE_SYSTEM_PROCESSOR})
set(CPACK_PRE_BUILD_SCRIPTS ${PROJECT_SOURCE_DIR}/packaging/staging.cmake)
set(CPACK_STRIP_FILES ON)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION education)
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "libboost-dev, cmake")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
  "kmachine prints the derivations of programs on the K machine, steps through
them, and marks derivations written by hand. To build on its C++ libraries,
install the suggested packages too.")
include(CPack)
