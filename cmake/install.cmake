# What others get: the library target, the installed tree and the Debian package.

add_library(relplan_library INTERFACE)
target_compile_features(relplan_library INTERFACE cxx_std_17)
target_include_directories(relplan_library INTERFACE
                           "$<BUILD_INTERFACE:${PROJECT_SOURCE_DIR}/include>")
target_link_libraries(relplan_library INTERFACE $<LINK_ONLY:relplan_runners>)
# The program is the library's GLPK worker. relplan-config.cmake.in does the same for an install.
target_compile_definitions(relplan_library INTERFACE
                           "$<BUILD_INTERFACE:RELPLAN_PROGRAM=\"$<TARGET_FILE:relplan_program>\">")
add_dependencies(relplan_library relplan_program)
add_library(relplan::relplan ALIAS relplan_library)
add_executable(relplan::program ALIAS relplan_program)

option(RELPLAN_INSTALL "Define the install rules and the package" ${PROJECT_IS_TOP_LEVEL})
if(NOT RELPLAN_INSTALL)
  return()
endif()
include(GNUInstallDirs)
include(CMakePackageConfigHelpers)

set_target_properties(relplan_library PROPERTIES EXPORT_NAME relplan)
set_target_properties(relplan_program PROPERTIES EXPORT_NAME program)
install(TARGETS relplan_program relplan_library relplan_runners relplan_generator
        EXPORT relplan-targets INCLUDES DESTINATION ${CMAKE_INSTALL_INCLUDEDIR})
install(DIRECTORY include/relplan TYPE INCLUDE)

# The archives need the system's libraries, which the package file checks for.
set(relplan_system_libraries)
foreach(target relplan_generator relplan_runners)
  get_target_property(links ${target} INTERFACE_LINK_LIBRARIES)
  list(FILTER links EXCLUDE REGEX BUILD_INTERFACE)
  string(REGEX MATCHALL "/[^;>]+" files "${links}")
  list(APPEND relplan_system_libraries ${files})
endforeach()
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/relplan)
configure_file(cmake/relplan-config.cmake.in package/relplan-config.cmake @ONLY)
write_basic_package_version_file(package/relplan-config-version.cmake
                                 COMPATIBILITY SameMajorVersion)
install(EXPORT relplan-targets NAMESPACE relplan:: DESTINATION ${package_folder})
install(DIRECTORY ${PROJECT_BINARY_DIR}/package/ DESTINATION ${package_folder})

# Installs what `relplan manual KIND` prints as FOLDER/NAME.
function(relplan_install_manual kind folder name)
  set(file ${PROJECT_BINARY_DIR}/generated/manual.${kind})
  add_custom_command(OUTPUT ${file} COMMAND relplan_program manual ${kind} > ${file}
                     DEPENDS relplan_program VERBATIM)
  add_custom_target(relplan_manual_${kind} ALL DEPENDS ${file})
  install(FILES ${file} DESTINATION ${folder} RENAME ${name})
endfunction()
relplan_install_manual(man ${CMAKE_INSTALL_MANDIR}/man1 relplan.1)
relplan_install_manual(bash ${CMAKE_INSTALL_DATADIR}/bash-completion/completions relplan)
relplan_install_manual(zsh ${CMAKE_INSTALL_DATADIR}/zsh/site-functions _relplan)

install(DIRECTORY scenarios/ DESTINATION ${CMAKE_INSTALL_DATADIR}/relplan/examples
        PATTERN *.mk EXCLUDE)
install(DIRECTORY templates DESTINATION ${CMAKE_INSTALL_DATADIR}/relplan)
install(DIRECTORY python/relplan DESTINATION ${CMAKE_INSTALL_DATADIR}/relplan/python
        PATTERN __pycache__ EXCLUDE)
install(DIRECTORY docs TYPE DOC)
install(FILES README.md CHANGELOG.md TYPE DOC)
install(FILES LICENSE TYPE DOC RENAME copyright)

if(PROJECT_IS_TOP_LEVEL)
  include(${CMAKE_CURRENT_LIST_DIR}/debian_package.cmake)
endif()
