# Run by CPack on the installed files, before it packs them.
set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)
set(doc ${share}/doc/kmachine)

execute_process(COMMAND python3 -B ${CMAKE_CURRENT_LIST_DIR}/notices.py binary
  OUTPUT_FILE ${doc}/third-party-notices.txt COMMAND_ERROR_IS_FATAL ANY)

if(CPACK_GENERATOR STREQUAL DEB)
  # Debian's zsh looks for a package's completions in another folder.
  file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
  configure_file(${CMAKE_CURRENT_LIST_DIR}/lintian-overrides ${share}/lintian/overrides/kmachine COPYONLY)

  # Debian asks for a changelog in this form. The history itself is in git.
  string(TIMESTAMP date "%a, %d %b %Y %H:%M:%S +0000" UTC)
  file(WRITE ${doc}/changelog "kmachine (${CPACK_PACKAGE_VERSION}) unstable; urgency=medium\n\n"
    "  * Package kmachine ${CPACK_PACKAGE_VERSION}. Its git repository records each change.\n\n"
    " -- ${CPACK_PACKAGE_CONTACT} <>  ${date}\n")
  execute_process(COMMAND gzip -9nr ${share}/man ${doc}/changelog COMMAND_ERROR_IS_FATAL ANY)
endif()
