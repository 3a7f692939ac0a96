# How every target of ours is compiled.

function(relplan_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_include_directories(${target} SYSTEM PRIVATE ${relplan_include_folders})
  target_compile_definitions(${target} PRIVATE FMT_HEADER_ONLY)
  # Looking for warnings takes time, which a user's build can do without.
  if(RELPLAN_WERROR OR NOT CMAKE_BUILD_TYPE STREQUAL "Release")
    # When it optimises, g++ 12 reports overlapping copies in std::string and uninitialised members
    # of std::variant that do not exist.
    target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
                           "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-maybe-uninitialized>"
                           $<$<BOOL:${RELPLAN_WERROR}>:-Werror>)
  else()
    target_compile_options(${target} PRIVATE -w)
  endif()
  if(RELPLAN_SANITIZE)
    # The tests start the program thousands of times. UBSan's messages are 45 MB of data to relocate
    # and scan at each start, so it traps instead, and ASan prints the stack (handle_sigill=1).
    set(sanitizers -fsanitize=address,undefined -fsanitize-undefined-trap-on-error)
    target_compile_options(${target} PRIVATE ${sanitizers})
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address -no-pie
                        $<$<CXX_COMPILER_ID:GNU>:-static-libasan>)
  endif()
  if(RELPLAN_FUZZ)
    target_compile_options(${target} PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endfunction()
