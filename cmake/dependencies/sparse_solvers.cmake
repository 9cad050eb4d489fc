find_path(CHOLMOD_INCLUDE_DIR cholmod.h PATH_SUFFIXES suitesparse REQUIRED)
find_library(CHOLMOD_LIBRARY cholmod REQUIRED)
find_library(ARPACK_LIBRARY arpack REQUIRED)
target_link_libraries(alveole PRIVATE ${CHOLMOD_LIBRARY} ${ARPACK_LIBRARY} ${CMAKE_DL_LIBS})
set_source_files_properties(source/linear_algebra/cholesky.cc source/linear_algebra/multifrontal/assembly_tree.cc
                            PROPERTIES INCLUDE_DIRECTORIES ${CHOLMOD_INCLUDE_DIR})
