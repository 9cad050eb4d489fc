# What 'cmake --install' puts where. docs/install.md lists it for users.
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

# Whatever stands here is promised to plugins: the interfaces of the material laws and of solvers, and what they include.
set(public_headers
    core/catalogue.h
    core/checkpoint_manifest.h
    core/checkpoints.h
    core/communicator.h
    core/constants.h
    core/declaration.h
    core/errors.h
    core/log.h
    core/parameter.h
    core/parameter_file.h
    core/range.h
    core/registry.h
    core/section.h
    core/timings.h
    core/units.h
    materials/elasticity.h
    materials/hardening.h
    materials/material.h
    materials/tensors.h
    materials/yield_criterion.h
    output/chart.h
    output/grid.h
    output/output.h
    output/results.h
    output/table.h
    solvers/solver.h)
foreach(header IN LISTS public_headers)
  get_filename_component(folder ${header} DIRECTORY)
  install(FILES include/alveole/${header} DESTINATION ${CMAKE_INSTALL_INCLUDEDIR}/alveole/${folder})
endforeach()

# A plugin is compiled for one minor version, and the library's name keeps it from loading into another.
set_target_properties(alveole PROPERTIES VERSION ${PROJECT_VERSION}
                                         SOVERSION ${PROJECT_VERSION_MAJOR}.${PROJECT_VERSION_MINOR})
file(RELATIVE_PATH program_to_library ${CMAKE_INSTALL_FULL_BINDIR} ${CMAKE_INSTALL_FULL_LIBDIR})
set_target_properties(alveole_program PROPERTIES INSTALL_RPATH $ORIGIN/${program_to_library})
set_target_properties(alveole alveole_program PROPERTIES INSTALL_RPATH_USE_LINK_PATH ON)
install(TARGETS alveole alveole_program)

set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/Alveole)
set(staging ${PROJECT_BINARY_DIR}/package)
configure_package_config_file(cmake/AlveoleConfig.cmake.in ${staging}/AlveoleConfig.cmake
                              INSTALL_DESTINATION ${package_folder}
                              PATH_VARS CMAKE_INSTALL_BINDIR CMAKE_INSTALL_INCLUDEDIR CMAKE_INSTALL_LIBDIR)
write_basic_package_version_file(${staging}/AlveoleConfigVersion.cmake COMPATIBILITY SameMinorVersion)
install(FILES ${staging}/AlveoleConfig.cmake ${staging}/AlveoleConfigVersion.cmake DESTINATION ${package_folder})

configure_file(contrib/package/alveole.1.in ${staging}/alveole.1 @ONLY)
file(ARCHIVE_CREATE OUTPUT ${staging}/alveole.1.gz PATHS ${staging}/alveole.1 FORMAT raw COMPRESSION GZip)
install(FILES ${staging}/alveole.1.gz DESTINATION ${CMAKE_INSTALL_MANDIR}/man1)
install(FILES contrib/package/completion.sh DESTINATION ${CMAKE_INSTALL_DATADIR}/bash-completion/completions
        RENAME alveole)

# The examples name each other by relative paths, so their folders keep their places.
install(DIRECTORY prm meshes contrib/plugin DESTINATION ${CMAKE_INSTALL_DATADIR}/alveole
        REGEX "/(output|build)$" EXCLUDE)
set(manual_folder ${CMAKE_INSTALL_DATADIR}/doc/alveole)
install(DIRECTORY docs DESTINATION ${manual_folder})
install(FILES README.md DESTINATION ${manual_folder} OPTIONAL)
install(FILES LICENSE DESTINATION ${manual_folder} RENAME copyright)
