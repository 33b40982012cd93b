cmake_minimum_required(VERSION 3.20)
project(steps CXX)

if(KMACHINE_GIT)
  include(FetchContent)
  FetchContent_Declare(kmachine GIT_REPOSITORY ${KMACHINE_GIT} GIT_TAG origin/HEAD)
  FetchContent_MakeAvailable(kmachine)
else()
  find_package(kmachine 0.1 REQUIRED)
endif()

add_executable(steps main.cpp)
target_link_libraries(steps PRIVATE kmachine::kmachine)
