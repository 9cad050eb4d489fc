find_package(deal.II 9.4 REQUIRED HINTS ${DEAL_II_DIR} $ENV{DEAL_II_DIR})
foreach(feature MPI P4EST TRILINOS)
  if(NOT DEAL_II_WITH_${feature})
    message(FATAL_ERROR "Alveole needs a deal.II with ${feature}; the one in ${DEAL_II_PATH} has none.")
  endif()
endforeach()
include(${DEAL_II_TARGET_CONFIG})

if(CMAKE_BUILD_TYPE STREQUAL "Debug")
  set(deal_ii_variant DEBUG)
else()
  set(deal_ii_variant RELEASE)
endif()
target_link_libraries(alveole PUBLIC ${DEAL_II_TARGET_${deal_ii_variant}})
target_include_directories(alveole SYSTEM PUBLIC ${DEAL_II_INCLUDE_DIRS})
# Open MPI's C++ bindings are unused, and slow to compile.
target_compile_definitions(alveole PUBLIC ${DEAL_II_USER_DEFINITIONS} ${DEAL_II_USER_DEFINITIONS_${deal_ii_variant}}
                                          OMPI_SKIP_MPICXX)
