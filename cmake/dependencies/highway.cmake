find_package(hwy REQUIRED)
target_link_libraries(alveole PRIVATE hwy::hwy)

# The kernels are compiled once for each instruction set that is left: AVX-512, AVX2 or NEON, and plain C++.
# Their blocks have eight lanes, which rules out the sets whose vectors have no fixed length.
set_source_files_properties(
  source/solvers/crushing/kernels.cc source/linear_algebra/multifrontal/front.cc
  PROPERTIES COMPILE_DEFINITIONS
             "HWY_DISABLED_TARGETS=(HWY_SSSE3|HWY_SSE4|HWY_AVX3_DL|HWY_SVE|HWY_SVE2|HWY_SVE_256|HWY_SVE2_128|HWY_RVV)"
             COMPILE_OPTIONS $<$<CONFIG:Release>:-O3>)
