find_library(DEFLATE_LIBRARY deflate REQUIRED)
target_link_libraries(alveole PRIVATE ${DEFLATE_LIBRARY})
