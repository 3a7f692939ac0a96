#include "generator/files/obstacles.hpp"

#include <algorithm>
#include <string>

#include "generator/diagnostics/error.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

std::string listed_paths(const std::vector<std::filesystem::path>& paths) {
  std::vector<std::string> names(paths.begin(), paths.end());
  std::sort(names.begin(), names.end());
  return listed(names);
}

}  // namespace

void FolderObstacles::add(const FolderObstacles& more) {
  inputs.insert(inputs.end(), more.inputs.begin(), more.inputs.end());
  users.insert(users.end(), more.users.begin(), more.users.end());
}

void FolderObstacles::refuse() const {
  std::string message;
  if (!inputs.empty()) {
    message = "this run reads " + listed_paths(inputs) +
              (inputs.size() == 1 ? ", and would replace it; read a copy"
                                  : ", and would replace them; read copies") +
              " from elsewhere, or choose another folder";
  }
  if (!users.empty()) {
    message +=
        (message.empty() ? "" : "\n") + listed_paths(users) +
        (users.size() == 1 ? " was not written by relplan, or was changed since; move it"
                           : " were not written by relplan, or were changed since; move them") +
        " away or choose another folder";
  }
  if (!message.empty()) {
    throw Error(ExitCode::bad_input, message);
  }
}

}  // namespace relplan
