#include "runners/grid/store/user_profiles.hpp"

#include <algorithm>
#include <filesystem>
#include <vector>

#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"
#include "runners/solvers/external/catalogue.hpp"

namespace relplan {
namespace {

std::string node_fingerprint(const Node& node) {
  std::string parts = fingerprint(node.key) + fingerprint(node.is_null() ? "~" : "=" + node.text);
  for (const Node& child : node.children()) {
    parts += node_fingerprint(child);
  }
  return fingerprint(parts);
}

/// Null if it is broken, which is reported if the profile is used.
Node profile_document(const std::filesystem::path& file) {
  try {
    Diagnostics diagnostics;
    return parse_yaml_file(file, diagnostics);
  } catch (const InputError&) {
    return {};
  }
}

std::vector<std::filesystem::path> profiles_named(const std::filesystem::path& folder,
                                                  const std::string& name) {
  std::vector<std::filesystem::path> files;
  for (const char* ending : {".yaml", ".yml"}) {
    if (std::error_code absent; !folder.empty() && exists(folder / (name + ending), absent)) {
      files.push_back(folder / (name + ending));
    }
  }
  return files;
}

/// Those of `--templates` and `--solver-profile`, whose content is in a cell's key.
std::vector<std::filesystem::path> profiles_of_flags(const SolverSetup& setup,
                                                     const std::string& name) {
  const std::filesystem::path& overrides = setup.templates.overrides();
  auto files = profiles_named(overrides.empty() ? overrides : overrides / "solvers", name);
  for (const std::filesystem::path& file : setup.profiles) {
    if (file.stem() == name) {
      files.push_back(file);
    }
  }
  return files;
}

}  // namespace

std::string user_profiles_fingerprint(const std::string& solver, const SolverSetup& setup) {
  if (solver == built_in_solver) {
    return "";
  }
  std::vector<std::string> names{solver};
  const auto follow = [&](const Node& profile) {
    if (const Node* base = profile.find("extends");
        base != nullptr && std::ranges::count(names, base->text) == 0) {
      names.push_back(base->text);
    }
  };
  std::string parts;
  for (std::size_t next = 0; next < names.size();) {
    const std::string name = names[next++];
    for (const std::filesystem::path& file : profiles_named(user_profile_folder(), name)) {
      const Node profile = profile_document(file);
      parts += fingerprint(name) + node_fingerprint(profile);
      follow(profile);
    }
    for (const std::filesystem::path& file : profiles_of_flags(setup, name)) {
      follow(profile_document(file));
    }
  }
  return fingerprint(parts);
}

}  // namespace relplan
