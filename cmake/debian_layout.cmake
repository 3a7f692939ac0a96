# Script for CPack: moves the staged files to where Debian wants them.

set(share ${CPACK_TEMPORARY_DIRECTORY}/usr/share)
file(RENAME ${share}/zsh/site-functions ${share}/zsh/vendor-completions)
execute_process(COMMAND gzip -9n ${share}/man/man1/relplan.1 COMMAND_ERROR_IS_FATAL ANY)
file(MAKE_DIRECTORY ${share}/../lib/python3)
file(RENAME ${share}/relplan/python ${share}/../lib/python3/dist-packages)
