# libFuzzer targets, one for each parser; see README.md.

option(RELPLAN_FUZZ "Define the libFuzzer targets (target fuzzers); needs clang++" OFF)
if(NOT RELPLAN_FUZZ)
  return()
endif()
if(NOT CMAKE_CXX_COMPILER_ID MATCHES "Clang")
  message(FATAL_ERROR "RELPLAN_FUZZ needs -DCMAKE_CXX_COMPILER=clang++")
endif()

# Only the folders that parse, since instrumented code is slow to compile. A unit for the whole
# library would have the same file as the real one.
set(RELPLAN_UNITS folder)
add_library(relplan_fuzzed STATIC EXCLUDE_FROM_ALL)
relplan_sources(relplan_fuzzed generator/diagnostics generator/files generator/input
                generator/number generator/scenario generator/text generator/yaml
                runners/proof/checker runners/solvers/solution_files)
target_sources(relplan_fuzzed PRIVATE ${PROJECT_SOURCE_DIR}/runners/solvers/builtin/worker/exchange.cpp)
relplan_link(relplan_fuzzed yaml-cpp utf8proc minizip nettle pugixml z gmp)
target_compile_definitions(relplan_fuzzed PUBLIC _GLIBCXX_ASSERTIONS)
target_compile_options(relplan_fuzzed PUBLIC -fsanitize=fuzzer-no-link,address,undefined
                       -fno-sanitize-recover=all -ffunction-sections -O1 -gline-tables-only)
# These folders also hold functions that call other folders, but that no target reaches.
target_link_options(relplan_fuzzed PUBLIC -fsanitize=fuzzer,address,undefined -no-pie
                    LINKER:--unresolved-symbols=ignore-all)

add_custom_target(fuzzers)
file(GLOB fuzzers CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/fuzz_*.cpp)
foreach(source IN LISTS fuzzers)
  cmake_path(GET source STEM name)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  relplan_compile_options(${name})
  target_link_libraries(${name} PRIVATE relplan_fuzzed)
  add_dependencies(fuzzers ${name})
endforeach()
