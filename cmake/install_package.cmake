# 'cpack' in the build folder makes the Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME alveole)
set(CPACK_PACKAGE_DESCRIPTION_SUMMARY "mechanics of foams, honeycombs and lattices")
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Alveole computes the stiffness, strength, crushing and fracture of cellular
solids, from one cell wall to a cracked panel. Each run reads one parameter
file, and leaves tables, files for ParaView and a report for the browser.")
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION science)
set(CPACK_STRIP_FILES ON)

# dpkg-shlibdeps finds the libraries. Open MPI starts a helper from openmpi-bin even for one rank.
set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
set(CPACK_DEBIAN_PACKAGE_GENERATE_SHLIBS ON)
set(CPACK_DEBIAN_PACKAGE_DEPENDS openmpi-bin)
set(CPACK_DEBIAN_PACKAGE_RECOMMENDS "libopenblas0-serial, bash-completion")
set(CPACK_DEBIAN_PACKAGE_SUGGESTS "cmake, g++, libeigen3-dev, libopenmpi-dev, paraview")

# The maintainer is whoever builds the package.
function(alveole_ask_builder variable environment_name git_key fallback)
  set(answer "$ENV{${environment_name}}")
  if(answer STREQUAL "")
    execute_process(COMMAND git config ${git_key} WORKING_DIRECTORY ${PROJECT_SOURCE_DIR} OUTPUT_VARIABLE answer
                    OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  endif()
  if(answer STREQUAL "")
    set(answer "${fallback}")
  endif()
  set(${variable} "${answer}" PARENT_SCOPE)
endfunction()

if(NOT CPACK_PACKAGE_CONTACT)
  alveole_ask_builder(builder_name DEBFULLNAME user.name "Local build")
  alveole_ask_builder(builder_address DEBEMAIL user.email root@localhost)
  if(builder_address MATCHES "<") # DEBEMAIL may hold the name too
    set(CPACK_PACKAGE_CONTACT "${builder_address}")
  else()
    set(CPACK_PACKAGE_CONTACT "${builder_name} <${builder_address}>")
  endif()
endif()
set(CPACK_VERBATIM_VARIABLES ON)
include(CPack)
