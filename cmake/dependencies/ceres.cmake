# The library alone: Ceres' own package file would also search for all that it was built with.
find_library(CERES_LIBRARY ceres REQUIRED)
find_library(GLOG_LIBRARY glog REQUIRED)
find_path(CERES_INCLUDE_FOLDER ceres/solver.h REQUIRED)
target_include_directories(alveole SYSTEM PRIVATE ${CERES_INCLUDE_FOLDER})
target_link_libraries(alveole PRIVATE ${CERES_LIBRARY} ${GLOG_LIBRARY})
