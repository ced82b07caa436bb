cmake_minimum_required(VERSION 3.25)
project(own_contract LANGUAGES CXX)

set(SOLIDSPEC_GIT "" CACHE STRING "A git URL to fetch solidspec from; by default an installed one is used")
set(SOLIDSPEC_GIT_TAG main CACHE STRING "The commit, tag or branch to fetch")
if(SOLIDSPEC_GIT)
  include(FetchContent)
  FetchContent_Declare(solidspec GIT_REPOSITORY ${SOLIDSPEC_GIT} GIT_TAG ${SOLIDSPEC_GIT_TAG})
  FetchContent_MakeAvailable(solidspec)
else()
  find_package(solidspec 0.1 REQUIRED)
endif()
find_package(Catch2 2.13 REQUIRED)

add_executable(tank tank.cpp)
target_link_libraries(tank PRIVATE solidspec::contracts Catch2::Catch2WithMain)

enable_testing()
add_test(NAME tank COMMAND tank)
