find_package(GTest REQUIRED)

# Tests spend their time in the library, and compile several times faster unoptimised.
add_compile_options(-O0)

alveole_find_sources(support_sources support/*.cc)
add_library(test_support STATIC ${support_sources})
target_include_directories(test_support PUBLIC ${CMAKE_CURRENT_SOURCE_DIR})
target_link_libraries(test_support PUBLIC alveole GTest::gtest hwy::hwy PRIVATE nlohmann_json::nlohmann_json)

# One program for each folder: starting one takes longer than most tests do.
alveole_find_sources(test_sources *_test.cc)
foreach(source IN LISTS test_sources)
  file(RELATIVE_PATH name ${CMAKE_CURRENT_SOURCE_DIR} ${source})
  get_filename_component(name ${name} DIRECTORY)
  string(REPLACE "/" "_" name ${name})
  if(NOT TARGET test_${name})
    add_executable(test_${name})
    target_link_libraries(test_${name} PRIVATE test_support)
    add_dependencies(test_${name} alveole_program)
    add_test(NAME ${name} COMMAND test_${name} --gtest_brief=1)
  endif()
  target_sources(test_${name} PRIVATE ${source})
endforeach()

# Debian's Python packages belong to /usr/bin/python3, which need not be the first on the path.
find_program(SYSTEM_PYTHON python3 HINTS /usr/bin REQUIRED)
alveole_find_sources(python_tests *_test.py)
foreach(script IN LISTS python_tests)
  get_filename_component(name ${script} NAME_WE)
  add_test(NAME ${name} COMMAND ${SYSTEM_PYTHON} -B ${script} $<TARGET_FILE:alveole_program>)
endforeach()

# Where the tests find the program and the examples. Only this file differs from one checkout to another.
configure_file(support/locations.cc.in locations.cc)
target_sources(test_support PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/locations.cc)
