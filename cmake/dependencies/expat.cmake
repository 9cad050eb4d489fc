find_package(EXPAT REQUIRED)
target_link_libraries(alveole PRIVATE EXPAT::EXPAT)
