cmake_minimum_required(VERSION 3.25)
project(Alveole VERSION 0.1.0 LANGUAGES C CXX)

option(ALVEOLE_TESTS "Build the tests" ON)
option(ALVEOLE_WARNINGS_AS_ERRORS "Stop at a compiler warning" OFF)
set(ALVEOLE_LEAVE_OUT "" CACHE STRING "A regular expression for files of source/ and tests/ that are not built")

if(NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Release or Debug" FORCE)
endif()
include(cmake/compiler.cmake)

# Plugins register themselves, so a new file needs no entry here.
function(alveole_find_sources variable)
  file(GLOB_RECURSE found CONFIGURE_DEPENDS ${ARGN})
  if(ALVEOLE_LEAVE_OUT)
    list(FILTER found EXCLUDE REGEX "${ALVEOLE_LEAVE_OUT}")
  endif()
  set(${variable} ${found} PARENT_SCOPE)
endfunction()

# Shared, for a linker would drop from a static library the plugins that nothing names.
alveole_find_sources(sources source/*.cc)
list(FILTER sources EXCLUDE REGEX "/source/main\\.cc$")
add_library(alveole SHARED ${sources})
target_include_directories(alveole PUBLIC $<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>)
set_source_files_properties(source/core/version.cc PROPERTIES COMPILE_DEFINITIONS ALVEOLE_VERSION="${PROJECT_VERSION}")

# One file for each library that the project uses.
file(GLOB dependencies CONFIGURE_DEPENDS cmake/dependencies/*.cmake)
foreach(dependency IN LISTS dependencies)
  include(${dependency})
endforeach()

add_executable(alveole_program source/main.cc)
target_link_libraries(alveole_program PRIVATE alveole)
set_target_properties(alveole_program PROPERTIES OUTPUT_NAME alveole)

# Built by a test and by contrib/fuzz. This only lists them in compile_commands.json, for the linter.
file(GLOB contributed_sources CONFIGURE_DEPENDS contrib/plugin/*.cc contrib/fuzzing/*.cc)
add_library(contributed OBJECT EXCLUDE_FROM_ALL ${contributed_sources})
target_link_libraries(contributed PRIVATE alveole)

include(cmake/install.cmake)
include(cmake/install_package.cmake)

if(ALVEOLE_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
