find_package(CLI11 REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)
find_package(fmt REQUIRED)
find_package(nlohmann_json REQUIRED)
find_package(ZLIB REQUIRED)
find_library(MUPARSER_LIBRARY muparser REQUIRED)
target_link_libraries(alveole PUBLIC Eigen3::Eigen fmt::fmt
                              PRIVATE CLI11::CLI11 nlohmann_json::nlohmann_json ZLIB::ZLIB ${MUPARSER_LIBRARY})
