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

# Tests that need heavy programs, for `make test-full`. Exit code 77 means skipped.
find_program(RELPLAN_PYTHON python3 PATHS /usr/bin NO_DEFAULT_PATH)
find_program(RELPLAN_PYTHON python3)
if(NOT RELPLAN_PYTHON)
  set(RELPLAN_PYTHON python3)  # `make test-full` installs it after the build is configured.
endif()
file(GLOB full_tests CONFIGURE_DEPENDS full/test_*.py)
foreach(script IN LISTS full_tests)
  cmake_path(GET script STEM name)
  add_test(NAME full.${name}
           COMMAND ${RELPLAN_PYTHON} -B ${CMAKE_CURRENT_SOURCE_DIR}/full/run.py ${script})
  set_tests_properties(full.${name} PROPERTIES LABELS full SKIP_RETURN_CODE 77 TIMEOUT 1200
    ENVIRONMENT "RELPLAN=$<TARGET_FILE:relplan_program>;RELPLAN_SHARED=${RELPLAN_SHARED}")
endforeach()
