include(CMakePackageConfigHelpers)

install(TARGETS solidspec_contracts EXPORT solidspec-targets ARCHIVE DESTINATION lib COMPONENT library)
install(EXPORT solidspec-targets NAMESPACE solidspec:: DESTINATION lib/cmake/solidspec COMPONENT library)
write_basic_package_version_file(solidspec-config-version.cmake COMPATIBILITY AnyNewerVersion)
install(FILES cmake/dependencies.cmake cmake/solidspec-config.cmake "${PROJECT_BINARY_DIR}/solidspec-config-version.cmake"
  DESTINATION lib/cmake/solidspec COMPONENT library)
install(FILES LICENSE DESTINATION share/doc/libsolidspec-dev RENAME copyright COMPONENT library)

if(SOLIDSPEC_PROGRAM)
  install(TARGETS solidspec RUNTIME DESTINATION bin COMPONENT program)
  install(TARGETS solidspec_curved solidspec_algebra DESTINATION lib/solidspec COMPONENT program)
  add_custom_command(OUTPUT solidspec.1 solidspec.bash
    COMMAND solidspec --manual > solidspec.1
    COMMAND solidspec --completion > solidspec.bash
    DEPENDS solidspec)
  add_custom_target(manual ALL DEPENDS solidspec.1 solidspec.bash)
  install(FILES "${PROJECT_BINARY_DIR}/solidspec.1" DESTINATION share/man/man1 COMPONENT program)
  install(FILES "${PROJECT_BINARY_DIR}/solidspec.bash" DESTINATION share/bash-completion/completions RENAME solidspec COMPONENT program)
  install(FILES README.md CONTRIBUTING.md LICENSE DESTINATION share/doc/solidspec COMPONENT program)
  install(DIRECTORY docs examples DESTINATION share/doc/solidspec COMPONENT program PATTERN node_modules EXCLUDE)
endif()

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_STRIP_FILES ON)
  set(CPACK_PACKAGE_CONTACT "The solidspec project")
  set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "Executable contracts for solids, robot arms and assemblies")
  set(CPACK_DEB_COMPONENT_INSTALL ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PROGRAM_PACKAGE_NAME solidspec)
  set(CPACK_DEBIAN_PROGRAM_PACKAGE_SECTION science)
  set(CPACK_DEBIAN_PROGRAM_PACKAGE_SHLIBDEPS ON)
  set(CPACK_DEBIAN_PROGRAM_DESCRIPTION "The program. It contains CGAL, and so is under the GPL, version 3 or later.")
  set(CPACK_DEBIAN_LIBRARY_PACKAGE_NAME libsolidspec-dev)
  set(CPACK_DEBIAN_LIBRARY_PACKAGE_SECTION libdevel)
  set(CPACK_DEBIAN_LIBRARY_DESCRIPTION "The library for your own contracts, campaigns, proofs and reports.")
  set(CPACK_DEBIAN_LIBRARY_PACKAGE_DEPENDS
    "libboost-dev, libeigen3-dev, libfmt-dev, libgmp-dev, librapidcheck-dev, libtbb-dev, libz3-dev, nlohmann-json3-dev, pkgconf")
  include(CPack)
endif()
