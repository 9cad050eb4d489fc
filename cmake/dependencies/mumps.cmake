find_path(MUMPS_INCLUDE_DIR dmumps_c.h HINTS ${MUMPS_DIR}/include REQUIRED)
find_library(MUMPS_LIBRARY dmumps HINTS ${MUMPS_DIR}/lib REQUIRED)
target_include_directories(alveole SYSTEM PRIVATE ${MUMPS_INCLUDE_DIR})
target_link_libraries(alveole PRIVATE ${MUMPS_LIBRARY})
