# Which sources are compiled together, and how hard each unit is optimised.
#
# Every unit parses the libraries' headers again, so there are few, and file-local names must differ
# within a library. But most of the time goes to generating code, which costs a third as much at -Og
# as at -O2. So only what the benchmarks spend their time in is hot.

# Each row is a unit's name, `hot` or `cold`, and its folders. A source belongs to the first row that
# matches, and else to a cold unit that is named after its top folder.
set(relplan_unit_table
  "search  hot  runners/(solvers/builtin|proof|analysis/risk)"
  "model   hot  generator/(number|text|yaml|scenario|model|formulations|writers|input/(draft|sections))"
  "solve   hot  runners/(plan/(check|improve)|solve|render/document)"
  "process cold runners/system/process")

# Sets `unit` and `heat` for a source, given from the project's root.
function(relplan_unit_of source)
  string(REGEX MATCH "^[^/]+" unit ${source})
  set(heat cold)
  foreach(row IN LISTS relplan_unit_table)
    separate_arguments(row UNIX_COMMAND "${row}")
    list(POP_BACK row folders)
    if(source MATCHES "^${folders}/")
      list(POP_FRONT row unit heat)
      break()
    endif()
  endforeach()
  if(RELPLAN_UNITS STREQUAL "folder" AND NOT unit STREQUAL "search")
    cmake_path(GET source PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} unit)
  endif()
  set(unit ${unit} PARENT_SCOPE)
  set(heat ${heat} PARENT_SCOPE)
endfunction()

function(relplan_unit_options file unit heat)
  set(options)
  if(unit STREQUAL "search")
    # At -O2, g++ leaves the loops of the dense tableau scalar. Unoptimised, the search would make
    # the tests slow.
    set(options -ftree-vectorize $<$<CONFIG:None>:-O2> $<$<BOOL:${RELPLAN_SANITIZE}>:-O1>)
  elseif(heat STREQUAL "cold" AND NOT unit MATCHES "^tests")
    set(options $<$<CONFIG:Release>:-Og>)
  endif()
  set_source_files_properties(${file} PROPERTIES COMPILE_OPTIONS "${options}")
endfunction()

# Gives a target every .cpp file under the given folders, in the units that RELPLAN_UNITS asks for.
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
    relplan_unit_of(${source})
    list(APPEND units ${unit})
    set(heat_${unit} ${heat})
    string(APPEND includes_${unit} "#include \"${source}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES units)
  foreach(unit IN LISTS units)
    # Clang's analyser looks into included sources only when the unit has this prefix.
    set(file ${PROJECT_BINARY_DIR}/units/UnifiedSource_${unit}.${heat_${unit}}.cpp)
    file(CONFIGURE OUTPUT ${file} CONTENT "${includes_${unit}}")
    target_sources(${target} PRIVATE ${file})
    relplan_unit_options(${file} ${unit} ${heat_${unit}})
  endforeach()
  target_compile_options(${target} PRIVATE $<$<CXX_COMPILER_ID:GNU>:-Wno-subobject-linkage>)
endfunction()

# Of an inline function or a template that several units hold, the linker keeps the first copy that
# it meets. So a program names the hot units of its libraries before anything else.
function(relplan_link_hot_units_first program)
  foreach(library IN LISTS ARGN)
    target_link_options(${program} PRIVATE
                        "$<FILTER:$<TARGET_OBJECTS:${library}>,INCLUDE,[.]hot[.]cpp>")
  endforeach()
endfunction()
