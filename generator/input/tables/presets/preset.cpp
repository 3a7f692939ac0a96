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

std::vector<std::string> spellings_by(const TextLists& translations, std::string_view english) {
  std::vector<std::string> names{std::string(english)};
  // Of "Inward issue link (Blocks)", only the start is translated.
  const std::size_t bracket = std::min(english.find(" ("), english.size());
  for (const std::string& start : list_named(translations, folded(english.substr(0, bracket)))) {
    names.push_back(start + std::string(english.substr(bracket)));
  }
  return names;
}

Columns find_translated(const Header& header, std::string_view english, const TextLists& by,
                        std::span<const std::string> wrappers) {
  const std::vector<std::string> bare = spellings_by(by, english);
  std::vector<std::string> names = bare;
  for (const std::string& wrapper : wrappers) {
    for (const std::string& one : bare) {
      names.push_back(fmt::format("{} ({})", wrapper, one));
    }
  }
  return header.find_first(names);
}

/// A signature proves nothing if other languages share all its headers, as they do "#" and
/// "Status".
bool is_english_export(const Preset& preset, const Header& header) {
  const auto only_english = [&](const std::string& name) {
    const auto others = list_named(preset.translations, folded(name));
    return !others.empty() && std::ranges::find(others, name) == others.end();
  };
  return std::ranges::any_of(preset.signatures, [&](const auto& names) {
    return std::ranges::all_of(names, [&](const std::string& name) { return header.has(name); }) &&
           std::ranges::any_of(names, only_english);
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
  return spellings_by(translations, english);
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
  const auto wrappers = list_named(translations, "custom field");
  if (found.empty() && own_translations.contains(folded(english.substr(0, english.find(" ("))))) {
    found = find_translated(header, english, own_translations, wrappers);
  }
  // In an English export, a foreign header is a field of the users' own.
  return !found.empty() || translations.empty() || is_english_export(*this, header)
             ? found
             : find_translated(header, english, translations, wrappers);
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
  const auto has = [&](const std::string& english) {
    return !header.find_first(spellings(english)).empty();
  };
  return std::ranges::any_of(signatures, [&](const auto& names) {
    return !names.empty() && std::ranges::all_of(names, has);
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

bool holds_totals(const Header& header, std::uint32_t column, const Preset* preset) {
  // Jira's and Redmine's English headers say so without a preset too.
  const std::string& name = header.names()[column];
  return name.starts_with("Σ") || name == "Total estimated time" ||
         (preset != nullptr && std::ranges::any_of(preset->totals, [&](const std::string& english) {
            return std::ranges::count(preset->find(header, english), column) > 0;
          }));
}

Preset read_preset(std::string name, const Node& definition, std::string_view language_key,
                   const Vocabulary& words, Diagnostics& diagnostics) {
  const Fields fields(definition, "a preset",
                      {"product", "extends", "signatures", "columns", "spare_columns", "link_words",
                       "loose_links", "units", "done", "exclude", "blanks", "short_rows", "totals",
                       "cut_off", "translations", "words"},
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
  preset.totals = read_texts(fields.find("totals"), diagnostics);
  if (const Node* node = fields.find("cut_off")) {
    const Fields cut_off(*node, "'cut_off'", {"rows", "advice"}, diagnostics);
    preset.cut_off_rows = cut_off.number("rows", whole_count).value_or(0).to_int64();
    preset.cut_off_advice = cut_off.text("advice").value_or("");
  }
  preset.short_rows = fields.flag("short_rows").value_or(false);
  if (const auto known = words.translations.find(language_key); known != words.translations.end()) {
    preset.translations = known->second;
  }
  read_translations(fields.find("translations"), preset.own_translations, diagnostics);
  for (const auto& [english, others] : preset.own_translations) {
    std::ranges::copy(others, std::back_inserter(preset.translations[english]));
  }
  return preset;
}

}  // namespace relplan::tables
