# Which sources are compiled together, and how hard each unit is optimised.
#
# Every unit parses the libraries' headers again, so there are few, and file-local names must differ
# within a library. But most of the time goes to generating code, which costs a third as much at -Og
# as at -O2. So a release build has a hot unit at -O2 and a cold one at -Og in each library.

# The files in which the benchmarks spend their time, by the start of their path.
set(relplan_hot_sources
  generator/diagnostics/location generator/files/file_io generator/number/ generator/text/
  "generator/yaml/(fields|node|parse|quote|source_text)" generator/scenario/scenario
  "generator/input/draft/(draft|entries)"
  "generator/input/sections/(dependencies|requirements|write)"
  "generator/input/tables/sheet/(delimited|header|numeral|sheet)"
  "generator/input/tables/reading/(effort_columns|entry_rows|figures|labels)"
  "generator/formulations/(dependencies|model_builder|packages|roadmap|selection)"
  "generator/model/(expression|linear_model|merge_supports|tighten)"
  "generator/writers/(contents|lp|mps|names)"
  "runners/render/document/(html|mustache|template_data|text)"
  "runners/plan/check/(capacity|check|dependencies|selection)"
  "runners/plan/improve/(dependency_graph|lending)"
  "runners/analysis/risk/(draw|simulation)"
  "runners/solvers/builtin/(cuts|decomposition|dense|heuristics|lp|presolve|tree|worker/mps_reader)")

# Sets `unit` for a source, given from the project's root.
function(relplan_unit_of source)
  string(REGEX MATCH "^[^/]+" unit ${source})
  set(hot FALSE)
  foreach(pattern IN LISTS relplan_hot_sources)
    if(source MATCHES "^${pattern}")
      set(hot TRUE)
    endif()
  endforeach()
  if(RELPLAN_UNITS STREQUAL "folder")
    string(REGEX REPLACE "^(runners/solvers/builtin)/.*" "\\1/" source ${source})
    cmake_path(GET source PARENT_PATH folder)
    string(MAKE_C_IDENTIFIER ${folder} unit)
  elseif(hot)
    string(APPEND unit .hot)
  elseif(source MATCHES "^runners/system/process/")
    set(unit process.cold)  # Boost.Process shares few headers with the rest.
  elseif(NOT unit STREQUAL "tests")
    string(APPEND unit .cold)
  endif()
  set(unit ${unit} PARENT_SCOPE)
endfunction()

function(relplan_unit_options file unit)
  if(unit MATCHES "^runners(.hot|_solvers_builtin|_proof_.*)$")
    # At -O2, g++ leaves the loops of the dense tableau scalar. Unoptimised, the searches would make
    # the tests slow.
    set(options -ftree-vectorize $<$<CONFIG:None>:-O2> $<$<BOOL:${RELPLAN_SANITIZE}>:-O1>)
  elseif(unit MATCHES "[.]cold$")
    # These passes of g++, and collecting its garbage so often, do little for code that runs once.
    set(thrifty -fno-tree-fre -fno-tree-dse -fno-dse -fno-tree-ter -fno-guess-branch-probability
                --param=ggc-min-heapsize=1000000)
    set(options $<$<CONFIG:Release>:-Og> "$<$<CXX_COMPILER_ID:GNU>:${thrifty}>")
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
    string(APPEND includes_${unit} "#include \"${source}\"\n")
  endforeach()
  list(REMOVE_DUPLICATES units)
  foreach(unit IN LISTS units)
    # Clang's analyser looks into included sources only when the unit has this prefix.
    set(file ${PROJECT_BINARY_DIR}/units/UnifiedSource_${unit}.cpp)
    file(CONFIGURE OUTPUT ${file} CONTENT "${includes_${unit}}")
    target_sources(${target} PRIVATE ${file})
    relplan_unit_options(${file} ${unit})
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
