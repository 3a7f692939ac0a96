# `cpack` in the build folder makes relplan_VERSION_ARCHITECTURE.deb.

set(CPACK_GENERATOR DEB)
set(CPACK_VERBATIM_VARIABLES ON)
set(CPACK_STRIP_FILES ON)
set(CPACK_PACKAGE_CONTACT "The relplan maintainers")
set(CPACK_PRE_BUILD_SCRIPTS ${CMAKE_CURRENT_LIST_DIR}/debian_layout.cmake)
set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
set(CPACK_DEBIAN_PACKAGE_SECTION math)
set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
"relplan reads a scenario of teams and requirements, finds the most valuable
selection that the teams can build, checks it in exact arithmetic and writes
a report. The package holds the program, its examples, a C++ library and a
Python package.")

set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
# libxlsxwriter is loaded with dlopen, which dpkg-shlibdeps cannot see.
file(STRINGS ${RELPLAN_HEADER_xlsxwriter_h}/xlsxwriter.h soversion REGEX "define LXW_SOVERSION")
string(REGEX MATCH "[0-9]+" soversion "${soversion}")
set(CPACK_DEBIAN_PACKAGE_DEPENDS libxlsxwriter${soversion})
# Other solvers, Python, then what a program needs to link the library.
string(JOIN ", " CPACK_DEBIAN_PACKAGE_SUGGESTS coinor-cbc coinor-symphony glpk-utils lp-solve
       python3 python3-pandas
       libboost-filesystem-dev libglpk-dev libgmp-dev libminizip-dev libpugixml-dev
       libutf8proc-dev libyaml-cpp-dev nettle-dev zlib1g-dev)

include(CPack)
