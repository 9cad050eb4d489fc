find_package(hwy REQUIRED)
target_link_libraries(alveole PRIVATE hwy::hwy)

# Kernels are compiled once for each instruction set that is left: AVX-512, AVX2 or NEON, and plain C++.
# Their blocks have eight lanes, which rules out the sets whose vectors have no fixed length.
set(kernels
    source/linear_algebra/distributed/row_products.cc
    source/linear_algebra/multifrontal/front.cc
    source/solvers/crushing/kernels.cc
    source/solvers/micromorphic/element_kernels.cc)
set_source_files_properties(
  ${kernels}
  PROPERTIES COMPILE_DEFINITIONS
             "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)")

# Their short loops, and those of the assembly, need to be unrolled.
set_source_files_properties(${kernels} source/linear_algebra/distributed/system_matrix.cc
                            source/solvers/micromorphic/element.cc source/solvers/micromorphic/tangent_integral.cc
                            PROPERTIES COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)

# The compiler's own vectors would only slow the crushing kernels that take one number at a time.
set_property(SOURCE source/solvers/crushing/kernels.cc APPEND PROPERTY COMPILE_OPTIONS -fno-tree-vectorize)
