#include "generator/files/templates.hpp"

#include <set>

#include "generator/diagnostics/error.hpp"
#include "generator/files/file_io.hpp"
#include "generator/text/decode.hpp"

namespace relplan {

Templates::Templates(std::filesystem::path overrides) : overrides_(std::move(overrides)) {
  if (std::error_code ignored; !std::filesystem::is_directory(overrides_, ignored)) {
    throw Error(ExitCode::bad_input, "--templates: " + overrides_.string() + " is not a folder");
  }
}

Templates::File Templates::get(std::string_view name) const {
  constexpr std::size_t max_template_bytes = std::size_t{16} << 20U;
  if (const std::filesystem::path own = overrides_ / name; !overrides_.empty() && exists(own)) {
    return {decoded_text(read_input_file(own, max_template_bytes), source_of_file(own.string())),
            own.string()};
  }
  for (const EmbeddedFile& file : embedded_templates()) {
    if (file.name == name) {
      return {std::string(file.text), "templates/" + std::string(name)};
    }
  }
  throw Error(ExitCode::bad_input, "there is no template " + std::string(name));
}

std::vector<std::string> Templates::list(std::string_view folder) const {
  std::set<std::string> names;
  for (const EmbeddedFile& file : embedded_templates()) {
    if (std::filesystem::path(file.name).parent_path() == folder) {
      names.emplace(file.name);
    }
  }
  if (!overrides_.empty() && std::filesystem::is_directory(overrides_ / folder)) {
    for (const auto& file : std::filesystem::directory_iterator(overrides_ / folder)) {
      if (file.is_regular_file()) {
        names.insert((folder / file.path().filename()).string());
      }
    }
  }
  return {names.begin(), names.end()};
}

}  // namespace relplan
