#pragma once

#include <stop_token>

namespace relplan::cli {

/// Makes SIGINT, SIGTERM and SIGHUP request a stop and no longer end the process, so that a running
/// solver is stopped and its best plan kept. A further signal, three seconds or more after the
/// first, ends the process at once. Ctrl-Z suspends the solvers along with it.
/// Gives the token to pass to the libraries.
std::stop_token catch_interrupts();

/// Acts as if such a signal had come, as a shell does when one ends its child.
void interrupt_program();

/// Whether such a signal has come.
bool interrupted();

}  // namespace relplan::cli
