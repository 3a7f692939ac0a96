find_package(GTest REQUIRED)
include(GoogleTest)

set(RELPLAN_SHARED ${PROJECT_SOURCE_DIR}/../shared CACHE PATH
    "Third-party data; tests that need it are skipped without it")
configure_file(support/paths.cpp.in paths.cpp @ONLY)

add_executable(relplan_tests EXCLUDE_FROM_ALL ${CMAKE_CURRENT_BINARY_DIR}/paths.cpp)
relplan_sources(relplan_tests tests/support tests/generator tests/runners tests/cli)
# Optimising the tests themselves would cost more time than it saves.
target_compile_options(relplan_tests PRIVATE -O0)
target_link_libraries(relplan_tests PRIVATE relplan_runners GTest::gmock_main)
add_dependencies(relplan_tests relplan_program)
# `make test` does not install LaTeX.
set(needs_latex Document.LatexCompilesWhateverTheText)
gtest_discover_tests(relplan_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                     TEST_FILTER -${needs_latex} PROPERTIES TIMEOUT 600)
gtest_discover_tests(relplan_tests DISCOVERY_MODE PRE_TEST DISCOVERY_TIMEOUT 60
                     TEST_FILTER ${needs_latex} PROPERTIES TIMEOUT 600 LABELS full)

include(tools/tools.cmake OPTIONAL)
include(fuzz/fuzz.cmake OPTIONAL)

find_program(RELPLAN_PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH)
find_program(RELPLAN_PYTHON python3 REQUIRED)
# Python tests, labelled with their folder; those in full/ need heavy packages. Exit code 77 means
# skipped.
file(GLOB scripts CONFIGURE_DEPENDS RELATIVE ${CMAKE_CURRENT_SOURCE_DIR}
     scripts/test_*.py full/test_*.py)
foreach(script IN LISTS scripts)
  cmake_path(GET script STEM name)
  cmake_path(GET script PARENT_PATH folder)
  add_test(NAME ${folder}.${name}
           COMMAND ${RELPLAN_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/scripts/run.py
                   ${CMAKE_CURRENT_SOURCE_DIR}/${script})
  set_tests_properties(${folder}.${name} PROPERTIES
    LABELS ${folder} SKIP_RETURN_CODE 77 TIMEOUT 1200
    ENVIRONMENT "RELPLAN=$<TARGET_FILE:relplan_program>;RELPLAN_SHARED=${RELPLAN_SHARED}")
endforeach()
