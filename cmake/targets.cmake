# How every target of ours is compiled.

function(relplan_compile_options target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE ${PROJECT_SOURCE_DIR})
  target_include_directories(${target} SYSTEM PRIVATE ${relplan_include_folders})
  target_compile_definitions(${target} PRIVATE FMT_HEADER_ONLY)
  # When it optimises, g++ 12 reports overlapping copies in std::string and uninitialised members
  # of std::variant that do not exist.
  target_compile_options(${target} PRIVATE -Wall -Wextra -Wpedantic -Wshadow
                         "$<$<CXX_COMPILER_ID:GNU>:-Wno-restrict;-Wno-maybe-uninitialized>"
                         $<$<BOOL:${RELPLAN_WERROR}>:-Werror>)
  if(RELPLAN_SANITIZE)
    # The tests start the program thousands of times. UBSan's messages are 45 MB of data to relocate
    # and scan at each start, so it traps instead, and ASan prints the stack (handle_sigill=1).
    set(sanitizers -fsanitize=address,undefined -fsanitize-undefined-trap-on-error)
    target_compile_options(${target} PRIVATE ${sanitizers})
    target_compile_definitions(${target} PRIVATE _GLIBCXX_ASSERTIONS)
    target_link_options(${target} PUBLIC -fsanitize=address -no-pie
                        $<$<CXX_COMPILER_ID:GNU>:-static-libasan>)
  endif()
endfunction()

# Gives a target every .cpp file under the given top-level folders. Most of a file's compile and
# lint time goes to the libraries' headers, so many files form one unit (see RELPLAN_UNITS), and
# their file-local names must differ.
function(relplan_sources target)
  relplan_compile_options(${target})
  list(TRANSFORM ARGN REPLACE "(.+)" "${PROJECT_SOURCE_DIR}/\\1/*.cpp" OUTPUT_VARIABLE patterns)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE ${PROJECT_SOURCE_DIR} ${patterns})
  if(RELPLAN_UNITS STREQUAL "file")
    list(TRANSFORM sources PREPEND ${PROJECT_SOURCE_DIR}/)
    target_sources(${target} PRIVATE ${sources})
    return()
  endif()
  set(units)
  foreach(source IN LISTS sources)
    cmake_path(GET source PARENT_PATH folder)
    # The worker and Boost.Process share few headers with the rest, and give other cores work.
    if(RELPLAN_UNITS STREQUAL "library"
       AND NOT folder MATCHES "^runners/(solvers/builtin|system/process)")
      string(REGEX REPLACE "/.*" "" folder ${folder})
    endif()
    string(REGEX REPLACE "^(runners/solvers/builtin)/.*" "\\1" folder ${folder})
    string(MAKE_C_IDENTIFIER ${folder} unit)
    list(APPEND units ${unit})
    string(APPEND includes_${unit} "#include \"${source}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES units)
  foreach(unit IN LISTS units)
    # Clang's analyser looks into included sources only when the unit has this prefix.
    set(file ${PROJECT_BINARY_DIR}/units/UnifiedSource_${unit}.cpp)
    file(CONFIGURE OUTPUT ${file} CONTENT "${includes_${unit}}")
    target_sources(${target} PRIVATE ${file})
    # Unoptimised, the worker and the proofs would make the tests slow.
    if(unit MATCHES "^runners_(solvers_builtin|proof_)" AND CMAKE_BUILD_TYPE STREQUAL "None")
      set_source_files_properties(${file} PROPERTIES COMPILE_OPTIONS -O2)
    elseif(unit STREQUAL "runners_solvers_builtin" AND RELPLAN_SANITIZE)
      set_source_files_properties(${file} PROPERTIES COMPILE_OPTIONS -O1)
    endif()
    # At -O2, g++ leaves the loops of the dense tableau scalar.
    if(unit STREQUAL "runners_solvers_builtin")
      set_property(SOURCE ${file} APPEND PROPERTY COMPILE_OPTIONS -ftree-vectorize)
    endif()
  endforeach()
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()
