#include "generator/input/tables/presets/preset.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <iterator>

#include "generator/text/text.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan::tables {
namespace {

constexpr auto preset_roles = std::to_array<std::string_view>(
    {"id",         "title",    "revenue", "team",        "effort", "requires",  "required_by",
     "excludes",   "together", "parent",  "internal_id", "levels", "status",    "status_category",
     "resolution", "priority", "type",    "release",     "labels", "attribute", "links"});

std::span<const std::string> list_named(const TextLists& lists, std::string_view name) {
  const auto found = lists.find(name);
  return found == lists.end() ? std::span<const std::string>() : found->second;
}

TextLists read_lists(const Node* map, std::span<const std::string_view> keys,
                     Diagnostics& diagnostics) {
  TextLists lists;
  for (const Node& entry : read_entries(map, diagnostics)) {
    read_choice(Node::scalar(entry.key, entry.key_where), "a key of " + in_quotes(map->key), keys,
                diagnostics);
    lists[entry.key] = read_texts(&entry, diagnostics);
  }
  return lists;
}

Preset::Rules read_preset_rules(const Node* map, Diagnostics& diagnostics) {
  Preset::Rules rules;
  for (const Node& entry : read_entries(map, diagnostics)) {
    rules.emplace_back(entry.key, read_texts(&entry, diagnostics));
  }
  return rules;
}

template <typename Has>
bool any_signature(const Preset& preset, Has has) {
  return std::ranges::any_of(preset.signatures, [&](const auto& names) {
    return !names.empty() && std::ranges::all_of(names, has);
  });
}

}  // namespace

std::span<const std::string> Preset::headers_of(std::string_view role) const {
  return list_named(columns, role);
}

std::span<const std::string> Preset::spare_headers_of(std::string_view role) const {
  return list_named(spare_columns, role);
}

std::vector<std::string> Preset::spellings(std::string_view english) const {
  std::vector<std::string> names{std::string(english)};
  // Of "Inward issue link (Blocks)", only the start is translated.
  const std::size_t bracket = std::min(english.find(" ("), english.size());
  for (const std::string& start : list_named(translations, folded(english.substr(0, bracket)))) {
    names.push_back(start + std::string(english.substr(bracket)));
  }
  return names;
}

std::vector<std::string> Preset::spellings(std::span<const std::string> english) const {
  std::vector<std::string> all;
  for (const std::string& one : english) {
    std::ranges::move(spellings(one), std::back_inserter(all));
  }
  return all;
}

Columns Preset::find(const Header& header, std::string_view english) const {
  Columns found = header.find(english);
  // In an English export, a foreign header is a field of the users' own.
  if (!found.empty() || translations.empty() ||
      any_signature(*this, [&](const std::string& one) { return header.has(one); })) {
    return found;
  }
  const std::vector<std::string> bare = spellings(english);
  std::vector<std::string> names = bare;
  for (const std::string& wrapper : list_named(translations, "custom field")) {
    for (const std::string& one : bare) {
      names.push_back(fmt::format("{} ({})", wrapper, one));
    }
  }
  return header.find_first(names);
}

Columns Preset::find_all(const Header& header, std::string_view role) const {
  Columns all;
  for (const std::string& english : headers_of(role)) {
    add_columns(all, find(header, english));
  }
  return all;
}

std::optional<EffortUnit> Preset::unit_of(const Header& header, std::uint32_t column) const {
  for (std::size_t unit = 0; unit < effort_unit_names.size(); ++unit) {
    for (const std::string& english : list_named(units, effort_unit_names.at(unit))) {
      if (std::ranges::count(find(header, english), column) > 0) {
        return static_cast<EffortUnit>(unit);
      }
    }
  }
  return std::nullopt;
}

bool Preset::marks(const Header& header) const {
  return any_signature(*this, [&](const std::string& english) {
    return !header.find_first(spellings(english)).empty();
  });
}

bool is_link_column(std::string_view column_name, const Preset* preset) {
  if (const bool blocks = column_name.ends_with("(Blocks)"); blocks || preset == nullptr) {
    return blocks;
  }
  const std::string key = folded(column_name);
  const auto is_kind = [&](const std::string& kind) {
    return key.ends_with("(" + folded(kind) + ")");
  };
  const auto is_start = [&](const std::string& start) {
    return key == folded(start) || key.starts_with(folded(start) + " (");
  };
  return std::ranges::none_of(preset->loose_links, is_kind) &&
         std::ranges::any_of(preset->spellings(preset->headers_of("links")), is_start);
}

Preset read_preset(std::string name, const Node& definition, std::string_view language_key,
                   const Vocabulary& words, Diagnostics& diagnostics) {
  const Fields fields(
      definition, "a preset",
      {"product", "extends", "signatures", "columns", "spare_columns", "link_words", "loose_links",
       "units", "done", "exclude", "blanks", "short_rows", "translations", "words"},
      diagnostics);
  Preset preset;
  preset.product = fields.text("product").value_or(name);
  preset.name = std::move(name);
  preset.definition = definition;
  for (const Node& signature : fields.list("signatures")) {
    preset.signatures.push_back(read_texts(&signature, diagnostics));
  }
  preset.columns = read_lists(fields.find("columns"), preset_roles, diagnostics);
  preset.spare_columns = read_lists(fields.find("spare_columns"), preset_roles, diagnostics);
  preset.link_words = read_lists(fields.find("link_words"), preset_roles, diagnostics);
  preset.units = read_lists(fields.find("units"), effort_unit_names, diagnostics);
  preset.done = read_preset_rules(fields.find("done"), diagnostics);
  preset.exclude = read_preset_rules(fields.find("exclude"), diagnostics);
  preset.blanks = read_texts(fields.find("blanks"), diagnostics);
  preset.loose_links = read_texts(fields.find("loose_links"), diagnostics);
  preset.short_rows = fields.flag("short_rows").value_or(false);
  if (const auto known = words.translations.find(language_key); known != words.translations.end()) {
    preset.translations = known->second;
  }
  read_translations(fields.find("translations"), preset.translations, diagnostics);
  return preset;
}

}  // namespace relplan::tables
