# One program for each parser; see README.md. Under RELPLAN_FUZZ it is a libFuzzer target, and
# otherwise a test that replays the seeds.

if(RELPLAN_FUZZ)
  # Most parsers are here. Instrumented code is slow to optimise, so the rest is left as it is.
  target_compile_options(relplan_generator PRIVATE -O1)
else()
  add_library(relplan_replay OBJECT EXCLUDE_FROM_ALL ${CMAKE_CURRENT_LIST_DIR}/replay.cpp)
  relplan_compile_options(relplan_replay)
  target_compile_options(relplan_replay PRIVATE -O0)
endif()

add_custom_target(fuzzers)
add_dependencies(relplan_tests fuzzers)
file(GLOB fuzzers CONFIGURE_DEPENDS ${CMAKE_CURRENT_LIST_DIR}/fuzz_*.cpp)
foreach(source IN LISTS fuzzers)
  cmake_path(GET source STEM name)
  add_executable(${name} EXCLUDE_FROM_ALL ${source})
  relplan_compile_options(${name})
  target_compile_options(${name} PRIVATE -O0)
  target_link_libraries(${name} PRIVATE relplan_runners)
  add_dependencies(fuzzers ${name})
  if(RELPLAN_FUZZ)
    target_link_options(${name} PRIVATE -fsanitize=fuzzer)
  else()
    target_link_libraries(${name} PRIVATE relplan_replay)
    add_test(NAME seeds.${name}
             COMMAND bash ${CMAKE_CURRENT_LIST_DIR}/run.sh ${PROJECT_BINARY_DIR} 0 ${name})
  endif()
endforeach()
