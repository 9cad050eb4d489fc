# 'cpack' in the build folder makes the Debian package.
set(CPACK_GENERATOR DEB)
set(CPACK_PACKAGE_NAME alveole)
set(CPACK_PACKAGE_CONTACT "The Alveole developers <alveole@example.org>" CACHE STRING "Who maintains the package")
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
include(CPack)
