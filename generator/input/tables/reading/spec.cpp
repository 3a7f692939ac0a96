#include "generator/input/tables/reading/spec.hpp"

#include <algorithm>
#include <array>
#include <span>

#include "generator/text/text.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan::tables {
namespace {

constexpr std::size_t max_stated_rules = 50;
constexpr Range effort_factor_range{0, 1'000, false, true};
constexpr std::array<std::string_view, 2> parent_efforts{"own", "total"};
constexpr std::array<std::string_view, 2> zero_meanings{"free", "unestimated"};
constexpr std::array<std::string_view, 2> bar_meanings{"both", "either"};
constexpr std::array<std::string_view, 3> link_policies{"block", "ignore", "error"};
constexpr std::array<std::string_view, 3> range_ends{"low", "middle", "high"};

/// Each kind of table has the keys of the kind before it, and more.
Fields fields_of_table(const Node& section, TableKind kind, Diagnostics& diagnostics) {
  std::vector<std::string_view> keys{"file",    "sheet",      "encoding", "separator",
                                     "decimal", "header_row", "columns",  "ignore",
                                     "include", "exclude",    "changes"};
  if (kind == TableKind::teams) {
    return {section, "a table of teams", keys, diagnostics};
  }
  keys.insert(keys.end(),
              {"labels", "effort_unit", "effort_factor", "hours_per_day", "default_team"});
  if (kind == TableKind::packages) {
    keys.emplace_back("effort_ranges");
    return {section, "a table of packages", keys, diagnostics};
  }
  keys.insert(keys.end(),
              {"preset", "done", "unestimated", "outside_links", "also_done", "effort_ranges",
               "effort_fallbacks", "parent_effort", "bars", "attributes", "zero_effort"});
  return {section, "a table of requirements", keys, diagnostics};
}

std::vector<std::string_view> roles_of(TableKind kind) {
  if (kind == TableKind::teams) {
    return {"id", "people", "capacity", "member", "days", "availability", "days_off"};
  }
  if (kind == TableKind::packages) {
    return {"id", "title", "requirements", "bonus", "team", "effort"};
  }
  return {"id",           "title",       "revenue",  "team",     "effort",    "fixed",
          "requires",     "required_by", "excludes", "together", "parent",    "internal_id",
          "requires_any", "after",       "release",  "by",       "not_before"};
}

class SpecReader {
 public:
  SpecReader(const Node& section, TableKind kind, Draft& draft)
      : fields_(fields_of_table(section, kind, draft.diagnostics)),
        draft_(draft),
        diagnostics_(draft.diagnostics) {
    spec_.kind = kind;
    spec_.section = section;
  }

  TableSpec read() {
    read_file_keys();
    read_preset_key();
    read_columns();
    read_attribute_headers();
    read_rules("done", RowRule::Kind::done);
    read_rules("also_done", RowRule::Kind::done);
    read_rules("exclude", RowRule::Kind::exclude);
    read_rules("include", RowRule::Kind::include);
    read_labels();
    read_effort_keys();
    read_fallbacks();
    spec_.parents_cover_parts = fields_.choice<bool>("parent_effort", parent_efforts);
    spec_.zero_is_unestimated = fields_.choice<bool>("zero_effort", zero_meanings);
    spec_.bars_mean_either = fields_.choice<bool>("bars", bar_meanings);
    spec_.outside_links = fields_.choice<OutsideLinks>("outside_links", link_policies);
    diagnostics_.throw_if_errors();
    return std::move(spec_);
  }

 private:
  void read_file_keys() {
    if (const auto file = fields_.required_text("file")) {
      spec_.where = fields_.find("file")->where;
      spec_.path = spec_.where.resolve(*file);
    }
    spec_.sheet.sheet = fields_.text("sheet").value_or("");
    spec_.sheet.encoding = fields_.text("encoding").value_or("");
    spec_.sheet.separator =
        read_mark("separator", ",;\t|: ^~", "comma, semicolon, tab or one character such as '|'");
    spec_.decimal_mark = read_mark("decimal", ".,", "point or comma");
    if (const auto row = fields_.number("header_row", {1, 1'000'000, true})) {
      spec_.header_row = row->to_int64();
    }
  }

  /// A character, written as itself or by name.
  std::optional<char> read_mark(std::string_view key, std::string_view allowed,
                                std::string_view choices) const {
    static const std::map<std::string, char> named{
        {"comma", ','}, {"semicolon", ';'}, {"tab", '\t'}, {"\\t", '\t'}, {"point", '.'}};
    const auto text = fields_.text(key);
    if (!text) {
      return std::nullopt;
    }
    const char mark = named.contains(*text) ? named.at(*text)
                      : text->size() == 1   ? (*text)[0]
                                            : 'x';
    if (allowed.find(mark) == std::string_view::npos) {
      diagnostics_.error(fields_.find(key)->where, "'{}' must be {}, not {}", key, choices,
                         in_quotes(*text));
    }
    return mark;
  }

  void read_preset_key() {
    spec_.preset_stated = fields_.text("preset").has_value();
    PresetChoice& choice = spec_;
    choice = spec_.preset_stated
                 ? choose_preset(*fields_.find("preset"), draft_.templates, diagnostics_)
                 : PresetChoice{load_catalogue(draft_.templates)};
  }

  /// The entries of a map, but for those that a later layer has set to null.
  std::vector<Node> entries_of(const Node* map, std::string_view example) const {
    std::vector<Node> entries;
    std::ranges::copy_if(read_entries(map, diagnostics_, fmt::format("a map, such as {}", example)),
                         std::back_inserter(entries),
                         [](const Node& entry) { return !entry.is_null(); });
    return entries;
  }

  /// A text, or a list of them.
  std::vector<Node> texts_of(const Node& node) const {
    std::vector<Node> texts;
    for (const Node& item : node.items()) {
      if (item.is_scalar()) {
        texts.push_back(item);
      } else {
        diagnostics_.error(item.where, in_quotes(node.key) + " must be a text or a list of texts");
      }
    }
    return texts;
  }

  bool is_known_key(const Node& entry, std::string_view parent,
                    std::span<const std::string_view> keys) const {
    if (std::ranges::find(keys, entry.key) != keys.end()) {
      return true;
    }
    const std::string near = suggestion(entry.key, keys);
    diagnostics_.error(entry.key_where, "unknown key {} in '{}'{}", in_quotes(entry.key), parent,
                       near.empty() ? "; it takes " + listed(keys) : near);
    return false;
  }

  void read_columns() {
    for (const Node& entry : entries_of(fields_.find("columns"), "{id: Key}")) {
      if (!is_known_key(entry, "columns", roles_of(spec_.kind))) {
        continue;
      }
      if (entry.key != "effort" || !entry.is_map()) {
        spec_.columns[entry.key] = texts_of(entry);
        continue;
      }
      for (const Node& team : entries_of(&entry, {})) {
        for (const Node& header : texts_of(team)) {
          spec_.team_columns.push_back(header.keyed(team.key, team.key_where));
        }
      }
    }
    if (const Node* ignored = fields_.find("ignore")) {
      spec_.ignored = texts_of(*ignored);
    }
  }

  void read_attribute_headers() {
    if (const Node* stated = fields_.find("attributes")) {
      for (const Node& entry : stated->is_map() ? entries_of(stated, {}) : texts_of(*stated)) {
        spec_.attributes.emplace_back(stated->is_map() ? entry.key : entry.text, texts_of(entry));
      }
    }
  }

  void read_rules(std::string_view key, RowRule::Kind kind) {
    for (const Node& entry : entries_of(fields_.find(key), "{Status: [Done, Closed]}")) {
      RowRule& rule = spec_.rules.emplace_back(
          RowRule{kind, entry.key, {}, entry.key_where, key == "also_done"});
      for (const Node& value : texts_of(entry)) {
        rule.values.push_back(value.text);
      }
      if (spec_.rules.size() == max_stated_rules + 1) {
        diagnostics_.error(entry.key_where, "a table may have at most {} filters",
                           max_stated_rules);
      }
    }
  }

  void read_labels() {
    std::vector<std::string_view> roles{"revenue", "effort", "team",      "fixed",
                                        "release", "by",     "not_before"};
    for (const auto& attribute : spec_.attributes) {
      roles.emplace_back(attribute.first);
    }
    if (spec_.kind == TableKind::packages) {
      roles = {"bonus", "effort", "team"};
    }
    for (const Node& role : entries_of(fields_.find("labels"), "{revenue: {High: 8, Low: 1}}")) {
      if (!is_known_key(role, "labels", roles)) {
        continue;
      }
      for (const Node& label : entries_of(&role, "{High: 8, Low: 1}")) {
        const std::string what = "the label " + in_quotes(label.key);
        if (role.key != "revenue" && role.key != "effort" && role.key != "bonus") {
          read_text(label, what, diagnostics_);
        } else if (label.text != no_figure) {
          read_number(label, what, any_number, diagnostics_);
        }
        if (!spec_.labels[role.key].emplace(folded(label.key), label).second) {
          diagnostics_.error(label.key_where, what + " is given twice; case does not count");
        }
      }
    }
  }

  void read_fallbacks() {
    for (const Node& entry : fields_.list("effort_fallbacks")) {
      if (!entry.is_map()) {
        read_text(entry, "a fallback's header", diagnostics_);
        spec_.effort_fallbacks.push_back({entry});
        continue;
      }
      const Fields fields(entry, "a fallback", {"column", "unit", "factor"}, diagnostics_);
      if (fields.required_text("column")) {
        spec_.effort_fallbacks.push_back({*fields.find("column"),
                                          fields.choice<EffortUnit>("unit", effort_unit_names),
                                          fields.number("factor", effort_factor_range)});
      }
    }
  }

  void read_effort_keys() {
    spec_.effort_unit = fields_.choice<EffortUnit>("effort_unit", effort_unit_names);
    spec_.effort_ranges = fields_.choice<RangeEnd>("effort_ranges", range_ends);
    spec_.effort_factor = fields_.number("effort_factor", effort_factor_range);
    spec_.hours_per_day = fields_.number("hours_per_day", {1, 24}).value_or(spec_.hours_per_day);
    if (fields_.text("default_team")) {
      spec_.default_team = *fields_.find("default_team");
    }
    const auto rule = fields_.text("unestimated");
    if (!rule) {
      return;
    }
    using Action = Unestimated::Action;
    const auto days = Decimal::parse(*rule);
    if (*rule == "skip" || *rule == "error") {
      spec_.unestimated = Unestimated{*rule == "skip" ? Action::skip : Action::error};
    } else if (days && *days >= 0 && *days <= max_magnitude) {
      spec_.unestimated = Unestimated{Action::assume, *days};
    } else {
      diagnostics_.error(
          fields_.find("unestimated")->where,
          "'unestimated' must be skip, error or a number of days, not " + in_quotes(*rule));
    }
  }

  Fields fields_;
  const Draft& draft_;
  Diagnostics& diagnostics_;
  TableSpec spec_;
};

}  // namespace

TableSpec read_table_spec(const Node& section, TableKind kind, Draft& draft) {
  return SpecReader(section, kind, draft).read();
}

}  // namespace relplan::tables
