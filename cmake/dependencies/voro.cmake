find_library(VORO_LIBRARY voro++ REQUIRED)
target_link_libraries(alveole PRIVATE ${VORO_LIBRARY})
