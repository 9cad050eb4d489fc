# By their generic names, so that the system's choice of BLAS holds.
find_library(BLAS_LIBRARY blas REQUIRED)
find_library(LAPACK_LIBRARY lapack REQUIRED)
target_link_libraries(alveole PRIVATE ${LAPACK_LIBRARY} ${BLAS_LIBRARY})
