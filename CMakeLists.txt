cmake_minimum_required(VERSION 3.22)

file(STRINGS generator/version.hpp version_line REGEX "relplan_version = ")
string(REGEX MATCH "[0-9]+\\.[0-9]+\\.[0-9]+" version "${version_line}")
project(relplan VERSION ${version} LANGUAGES CXX
        DESCRIPTION "Chooses the requirements for a software release by integer programming")

option(RELPLAN_TESTS "Define the tests (target relplan_tests)" OFF)
option(RELPLAN_WERROR "Treat warnings as errors" OFF)
option(RELPLAN_SANITIZE "Build with ASan and UBSan" OFF)
option(RELPLAN_FUZZ "Instrument for libFuzzer (target fuzzers); needs clang++" OFF)
option(RELPLAN_STATIC "Link the program statically where it can be: it starts twice a solve" ON)
set(RELPLAN_UNITS library CACHE STRING
    "What is compiled as one unit: library (a few large units, the quickest), folder or file")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
  # -O3 would take much longer to build.
  set(CMAKE_CXX_FLAGS_RELEASE "-O2 -DNDEBUG" CACHE STRING "Flags of a release build" FORCE)
endif()
if(PROJECT_IS_TOP_LEVEL)
  set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
endif()

include(cmake/dependencies.cmake)
include(cmake/targets.cmake)
include(cmake/units.cmake)

file(GLOB_RECURSE template_files CONFIGURE_DEPENDS templates/*)
set(embedded ${PROJECT_BINARY_DIR}/generated/embedded_templates.cpp)
add_custom_command(
  OUTPUT ${embedded}
  COMMAND ${CMAKE_COMMAND} -DFOLDER=${PROJECT_SOURCE_DIR}/templates -DOUTPUT=${embedded}
          -P ${PROJECT_SOURCE_DIR}/cmake/embed_templates.cmake
  DEPENDS ${template_files} cmake/embed_templates.cmake
  VERBATIM)

add_library(relplan_generator STATIC ${embedded})
relplan_sources(relplan_generator generator)
relplan_link(relplan_generator yaml-cpp utf8proc minizip nettle pugixml z)

add_library(relplan_runners STATIC)
relplan_sources(relplan_runners runners)
target_link_libraries(relplan_runners PUBLIC relplan_generator Threads::Threads ${CMAKE_DL_LIBS})
relplan_link(relplan_runners glpk gmp boost_filesystem)

add_executable(relplan_program)
relplan_sources(relplan_program cli)
target_link_libraries(relplan_program PRIVATE relplan_runners)
relplan_link_hot_units_first(relplan_program relplan_runners relplan_generator)
relplan_link(relplan_program boost_program_options)
set_target_properties(relplan_program PROPERTIES OUTPUT_NAME relplan)
if(RELPLAN_STATIC AND NOT RELPLAN_SANITIZE)
  relplan_prefer_archives(relplan_program)
endif()

include(cmake/install.cmake OPTIONAL)

if(RELPLAN_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
