# Run by CPack on the installed files, before it packs them.
set(share ${CPACK_TEMPORARY_DIRECTORY}${CPACK_PACKAGING_INSTALL_PREFIX}/share)

# The binary holds these libraries, whose licences ask for their notices to go with it.
foreach(package libboost-dev libfmt-dev nlohmann-json3-dev libedit-dev libtinfo6 libbsd-dev libmd-dev)
  if(EXISTS /usr/share/doc/${package}/copyright)
    file(READ /usr/share/doc/${package}/copyright notice)
    file(APPEND ${share}/doc/kmachine/third-party-notices.txt "==== ${package}\n\n${notice}\n")
  endif()
endforeach()

# Debian compresses manual pages, and its zsh looks for a package's completions in another folder.
if(CPACK_GENERATOR STREQUAL DEB)
  file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
  execute_process(COMMAND gzip -9nr ${share}/man COMMAND_ERROR_IS_FATAL ANY)
endif()
