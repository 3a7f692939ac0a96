# Finds the libraries of packages.txt.

find_package(Threads REQUIRED)

set(relplan_include_folders)
foreach(header boost/process.hpp boost/program_options.hpp fmt/format.h glpk.h gmpxx.h
               kainjow/mustache.hpp minizip/unzip.h nettle/sha2.h nlohmann/json.hpp pugixml.hpp
               utf8proc.h xlsxwriter.h xxhash.h yaml-cpp/yaml.h)
  string(MAKE_C_IDENTIFIER "RELPLAN_HEADER_${header}" variable)
  find_path(${variable} ${header} REQUIRED)
  list(APPEND relplan_include_folders ${${variable}})
endforeach()
list(REMOVE_DUPLICATES relplan_include_folders)

# What an archive needs beside it; a shared library brings its own.
set(relplan_archive_needs_glpk amd colamd suitesparseconfig gmp ltdl z)
set(relplan_archive_needs_minizip z)

# Links system libraries by name: shared, but as archives into a program that prefers those.
function(relplan_link target)
  foreach(name IN LISTS ARGN)
    find_library(RELPLAN_LIBRARY_${name} ${name} REQUIRED)
    set(shared ${RELPLAN_LIBRARY_${name}})
    set(archives)
    foreach(part ${name} ${relplan_archive_needs_${name}})
      find_library(RELPLAN_ARCHIVE_${part} lib${part}.a)
      list(APPEND archives ${RELPLAN_ARCHIVE_${part}})
    endforeach()
    if(archives MATCHES "NOTFOUND")
      set(archives ${shared})
    endif()
    set(preferred "$<BOOL:$<TARGET_PROPERTY:RELPLAN_PREFERS_ARCHIVES>>")
    target_link_libraries(${target} PUBLIC "$<$<NOT:${preferred}>:${shared}>")
    foreach(archive IN LISTS archives)
      target_link_libraries(${target} PUBLIC "$<BUILD_INTERFACE:$<${preferred}:${archive}>>")
    endforeach()
  endforeach()
endfunction()

# Loading shared libraries takes longer than solving a small scenario.
function(relplan_prefer_archives target)
  set_target_properties(${target} PROPERTIES RELPLAN_PREFERS_ARCHIVES ON)
  if(CMAKE_SYSTEM_NAME STREQUAL "Linux")
    target_link_options(${target} PRIVATE -static-libstdc++ -static-libgcc)
  endif()
endfunction()
