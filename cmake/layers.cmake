# The error bounds of the floating-point filters assume that no multiply and add are fused.
function(solidspec_compile_options target)
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wconversion -ffp-contract=off -fno-math-errno)
  # Clang 19 warns about libstdc++ 12's own std::stable_sort.
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:Clang>:-Wno-deprecated-declarations>)
endfunction()

# Makes the current folder includable as "solidspec/<folder>/...", but only by targets that link `target`.
# An include that points up the layers therefore does not compile.
function(solidspec_publish_headers target folder)
  set(root "${PROJECT_BINARY_DIR}/include/${target}")
  file(MAKE_DIRECTORY "${root}/solidspec")
  file(CREATE_LINK "${PROJECT_SOURCE_DIR}/${folder}" "${root}/solidspec/${folder}" SYMBOLIC)
  target_include_directories(${target} PUBLIC "${root}")
endfunction()

# One library from every source file below the current folder, except main.cpp, the modules and solidspec::contracts.
function(solidspec_layer layer)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  list(FILTER sources EXCLUDE REGEX "/(main|(occt|flint)/[a-z_]+)\\.cpp$")
  list(REMOVE_ITEM sources ${contracts_sources})
  add_library(solidspec_${layer} STATIC ${sources})
  add_library(solidspec::${layer} ALIAS solidspec_${layer})
  solidspec_compile_options(solidspec_${layer})
  solidspec_publish_headers(solidspec_${layer} ${layer})
  solidspec_compile_by_folder(solidspec_${layer})
endfunction()

# For files that mostly build tables of clauses or wait for GMP, where full optimisation only slows the build.
function(solidspec_optimise_lightly target)
  file(GLOB sources ${ARGN})
  if(SOLIDSPEC_BY_FOLDER)
    # CMake leaves a file with options of its own out of its group, so they go on the group's file.
    solidspec_group_by_folder(light_ ${sources})
    list(TRANSFORM groups REPLACE .+ "${CMAKE_CURRENT_BINARY_DIR}/CMakeFiles/${target}.dir/Unity/unity_\\0_cxx.cxx"
      OUTPUT_VARIABLE sources)
  endif()
  set_source_files_properties(${sources} PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O1>)
endfunction()

# A library that the program loads on demand, so it may use only the headers of the layers.
function(solidspec_module name folder)
  file(GLOB sources CONFIGURE_DEPENDS ${folder}/*.cpp)
  set(target solidspec_${name})
  add_library(${target} MODULE ${sources})
  solidspec_compile_options(${target})
  target_include_directories(${target} PRIVATE
    "${PROJECT_BINARY_DIR}/include/solidspec_spec" "${PROJECT_BINARY_DIR}/include/solidspec_model")
  target_compile_options(${target} PRIVATE $<$<CONFIG:Release>:-O1>)
  target_link_options(${target} PRIVATE -Wl,--no-undefined)
  set_target_properties(${target} PROPERTIES
    PREFIX "" OUTPUT_NAME solidspec-${name} LIBRARY_OUTPUT_DIRECTORY "${PROJECT_BINARY_DIR}" CXX_VISIBILITY_PRESET hidden)
endfunction()

# Most of a small file's time goes into the headers that its neighbours include too, so up to six files of a folder are
# compiled as one. Their local names must therefore differ.
function(solidspec_compile_by_folder target)
  if(NOT SOLIDSPEC_BY_FOLDER)
    return()
  endif()
  set_target_properties(${target} PROPERTIES UNITY_BUILD ON UNITY_BUILD_MODE GROUP)
  get_target_property(sources ${target} SOURCES)
  # Each suite opens the namespace of its own domain.
  list(FILTER sources EXCLUDE REGEX "/checks/suites/")
  solidspec_group_by_folder("" ${sources})
endfunction()

# Sets `groups` to the names that it gives.
function(solidspec_group_by_folder prefix)
  set(groups)
  foreach(source IN LISTS ARGN)
    file(RELATIVE_PATH path "${PROJECT_SOURCE_DIR}" "${source}")
    cmake_path(GET path PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER "${prefix}${folder}" folder)
    math(EXPR group "(0${count_in_${folder}}) / 6")
    math(EXPR count_in_${folder} "0${count_in_${folder}} + 1")
    set_source_files_properties("${source}" PROPERTIES UNITY_GROUP ${folder}_${group})
    list(APPEND groups ${folder}_${group})
  endforeach()
  set(groups ${groups} PARENT_SCOPE)
endfunction()
