# Adds the client that `client.py` wrote in ${CLIENT} to a project that finds or fetches kmachine. Each header
# is used through the one target that a program needed for it in the release.
add_custom_target(released_client)
foreach(library syntax frames machine traces)
  file(GLOB sources ${CLIENT}/${library}_*.cpp)
  add_executable(client_of_${library} ${CLIENT}/main.cpp ${sources})
  target_link_libraries(client_of_${library} PRIVATE kmachine::${library})
  set_target_properties(client_of_${library} PROPERTIES UNITY_BUILD "${CLIENT_AS_ONE_FILE}" UNITY_BUILD_BATCH_SIZE 0)
  if(NOT CLIENT_AS_ONE_FILE)
    target_precompile_headers(client_of_${library} PRIVATE
      <algorithm> <functional> <map> <memory> <optional> <string> <unordered_map> <unordered_set> <vector>)
  endif()
  add_dependencies(released_client client_of_${library})
endforeach()
