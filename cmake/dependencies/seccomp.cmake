find_library(SECCOMP_LIBRARY seccomp REQUIRED)
target_link_libraries(alveole PRIVATE ${SECCOMP_LIBRARY})
