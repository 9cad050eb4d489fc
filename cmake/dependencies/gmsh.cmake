find_library(GMSH_LIBRARY gmsh REQUIRED)
target_link_libraries(alveole PRIVATE ${GMSH_LIBRARY})
