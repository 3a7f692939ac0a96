#include "generator/writers/names.hpp"

#include <utf8proc.h>

#include <algorithm>
#include <array>
#include <bit>
#include <limits>
#include <unordered_map>

#include "generator/text/text.hpp"

namespace relplan {
namespace {

// Two ids, a release and a prefix stay within the 100 characters that cbc accepts in an LP file.
constexpr std::size_t longest_id = 32;
constexpr std::size_t longest_release_id = 14;
constexpr std::size_t digest_length = 6;

bool is_name_letter(utf8proc_int32_t code) { return is_letter_or_digit(code) || code == '_'; }

/// The first code point of `text` without its accent; moves `text` past it.
utf8proc_int32_t take_base_letter(std::string_view& text) {
  const int code = take_code_point(text);
  if (code < 0x80) {
    return code >= 0 ? code : 0xFFFD;
  }
  std::array<utf8proc_int32_t, 4> parts{code};
  utf8proc_decompose_char(code, parts.data(), parts.size(), UTF8PROC_DECOMPOSE, nullptr);
  return parts[0];
}

void append_digest(std::string& spelling, std::string_view id, std::size_t longest_spelling) {
  spelling.resize(std::min(spelling.size(), longest_spelling - digest_length - 1));
  spelling += '#';
  spelling += fingerprint(id).substr(0, digest_length);
}

std::string spelling_of(std::string_view id, std::size_t longest_spelling) {
  if (!id.empty() && id.size() <= longest_spelling && std::ranges::all_of(id, is_name_letter)) {
    return std::string(id);
  }
  std::string spelling;
  bool lost_letters = false;
  bool gap = false;
  for (std::string_view rest = id; !rest.empty() && spelling.size() <= longest_spelling;) {
    const utf8proc_int32_t code = take_base_letter(rest);
    if (is_name_letter(code)) {
      spelling += gap && !spelling.empty() ? "_" : "";
      spelling += static_cast<char>(code);
    }
    gap = !is_name_letter(code);
    lost_letters = lost_letters || code > 0x7F;
  }
  if (lost_letters || spelling.empty() || spelling.size() > longest_spelling) {
    append_digest(spelling, id, longest_spelling);
  }
  return spelling;
}

/// For each name, the position of the first that equals it. A flat table, since a node for each
/// of a million names would cost more than writing the file.
std::vector<std::uint32_t> first_positions(const std::vector<std::string>& names) {
  constexpr auto vacant = std::numeric_limits<std::uint32_t>::max();
  std::vector<std::uint32_t> slots(std::bit_ceil(2 * names.size() + 1), vacant);
  const std::size_t mask = slots.size() - 1;
  std::vector<std::uint32_t> first(names.size());
  for (std::uint32_t position = 0; position < names.size(); ++position) {
    std::size_t slot = std::hash<std::string>{}(names[position]) & mask;
    while (slots[slot] != vacant && names[slots[slot]] != names[position]) {
      slot = (slot + 1) & mask;
    }
    slots[slot] = std::min(slots[slot], position);
    first[position] = slots[slot];
  }
  return first;
}

/// Gives the second and later bearers of a name `..2`, `..3`, which nothing else ends in.
void number_repeats(std::vector<std::string>& names) {
  const std::vector<std::uint32_t> first = first_positions(names);
  std::unordered_map<std::uint32_t, std::uint32_t> repeats;
  for (std::uint32_t position = 0; position < names.size(); ++position) {
    if (first[position] != position) {
      names[position] += ".." + std::to_string(++repeats[first[position]] + 1);
    }
  }
}

template <typename Item>
std::vector<std::string> spellings_of(const std::vector<Item>& items,
                                      std::size_t longest = longest_id) {
  std::vector<std::string> spellings;
  spellings.reserve(items.size());
  bool any_changed = false;
  for (const Item& item : items) {
    spellings.push_back(spelling_of(item.id, longest));
    any_changed = any_changed || spellings.back() != item.id;
  }
  if (!any_changed) {
    return spellings;
  }
  const std::vector<std::uint32_t> first = first_positions(spellings);
  std::vector<bool> shared(items.size());
  for (std::size_t i = 0; i < items.size(); ++i) {
    shared[first[i]] = first[i] != i;
  }
  for (std::size_t i = 0; i < items.size(); ++i) {
    if (shared[first[i]] && spellings[i] != items[i].id) {
      append_digest(spellings[i], items[i].id, longest);
    }
  }
  // Digests are short, so two can be equal.
  number_repeats(spellings);
  for (std::string& spelling : spellings) {
    std::ranges::replace(spelling, '.', '#');
  }
  return spellings;
}

std::string name_for(std::string_view prefix, const Subjects& about, const IdSpellings& ids) {
  std::string name(prefix);
  for (const Subject& subject : about) {
    if (subject.kind != Subject::Kind::none) {
      name += name.size() == prefix.size() ? '_' : '.';
      name += ids.of(subject);
    }
  }
  return name;
}

}  // namespace

IdSpellings::IdSpellings(const Scenario& scenario)
    : teams(spellings_of(scenario.teams)),
      requirements(spellings_of(scenario.requirements)),
      packages(spellings_of(scenario.packages)),
      rules(spellings_of(scenario.rules)),
      releases(spellings_of(scenario.releases, longest_release_id)) {}

std::string IdSpellings::of(Subject subject) const {
  switch (subject.kind) {
    case Subject::Kind::team:
      return teams[subject.index];
    case Subject::Kind::requirement:
      return requirements[subject.index];
    case Subject::Kind::package:
      return packages[subject.index];
    case Subject::Kind::rule:
      return rules[subject.index];
    case Subject::Kind::release:
      return releases[subject.index];
    default:
      return std::to_string(subject.index);
  }
}

ModelNames readable_names(const LinearModel& model, const IdSpellings& ids) {
  ModelNames names;
  names.columns.reserve(model.columns.size());
  for (const Column& column : model.columns) {
    names.columns.push_back(name_for(column.symbol->name, column.about, ids));
  }
  names.rows.reserve(model.rows.size() + 1);  // Some writers add the objective's.
  for (const Row& row : model.rows) {
    names.rows.push_back(name_for(row.family->name, row.about, ids));
    names.rows.back() += names.rows.back() == objective_name ? "." : "";
  }
  number_repeats(names.columns);
  number_repeats(names.rows);
  return names;
}

ModelNames readable_names(const ReleaseModel& model) {
  return readable_names(model.linear, IdSpellings(*model.scenario));
}

}  // namespace relplan
