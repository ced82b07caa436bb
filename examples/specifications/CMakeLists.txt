cmake_minimum_required(VERSION 3.25)
project(specifications LANGUAGES CXX)

find_package(solidspec 0.1 REQUIRED)
foreach(example IN ITEMS nearest roster stack)
  add_executable(${example} ${example}.cpp)
  target_link_libraries(${example} PRIVATE solidspec::contracts)
endforeach()
