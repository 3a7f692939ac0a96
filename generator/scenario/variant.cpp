#include "generator/scenario/variant.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "generator/diagnostics/refusal.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

template <typename Enum>
Enum parse_name(std::string_view name, std::string_view what,
                std::span<const std::string_view> names) {
  const auto found = std::ranges::find(names, name);
  refuse_if(found == names.end(),
            fmt::format("unknown {} {}{}", what, in_quotes(name), choices_hint(name, names)));
  return static_cast<Enum>(found - names.begin());
}

}  // namespace

std::string_view name_of(Formulation formulation) {
  return formulation_names.at(static_cast<std::size_t>(formulation));
}

std::string_view name_of(Extension extension) {
  return extension_names.at(static_cast<std::size_t>(extension));
}

std::string_view name_of(Form form) { return form_names.at(static_cast<std::size_t>(form)); }

std::vector<Extension> ExtensionSet::members() const {
  std::vector<Extension> extensions;
  for (std::size_t i = 0; i < extension_names.size(); ++i) {
    if (has(static_cast<Extension>(i))) {
      extensions.push_back(static_cast<Extension>(i));
    }
  }
  return extensions;
}

std::vector<std::string_view> ExtensionSet::names() const {
  std::vector<std::string_view> words;
  for (const Extension extension : members()) {
    words.push_back(name_of(extension));
  }
  return words;
}

Formulation parse_formulation(std::string_view name) {
  return parse_name<Formulation>(name, "formulation", formulation_names);
}

Form parse_form(std::string_view name) { return parse_name<Form>(name, "form", form_names); }

ExtensionSet parse_extensions(std::string_view names, ExtensionSet available) {
  if (names == "all") {
    return available;
  }
  ExtensionSet chosen;
  for (const std::string& name : split(names == "none" ? "" : names, ',')) {
    const auto extension = parse_name<Extension>(name, "extension", extension_names);
    if (available.has(extension)) {
      chosen.add(extension);
    }
  }
  return chosen;
}

}  // namespace relplan
