#include "generator/input/tables/backlog.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {

LinkWords::LinkWords(const TableSpec& spec) : spec_(spec) {
  if (spec.preset == nullptr) {
    return;
  }
  const auto add = [&](std::string_view role, const std::vector<std::string>& english) {
    for (const std::string& word : spec.preset->spellings(english)) {
      words_.add(word, roles_.size());
    }
    roles_.push_back(role);
  };
  for (const auto& [role, english] : spec.preset->link_words) {
    add(role, english);
  }
  add({}, spec.preset->loose_links);
}

std::string LinkWords::ids_in(std::string_view cell, const std::string& role,
                              const Location& where) {
  if (spec_.preset == nullptr || !spec_.preset->link_words.contains(role) ||
      spec_.columns.contains(role)) {
    return std::string(cell);
  }
  std::string ids;
  for (const std::string_view item : list_items(cell)) {
    const auto word = words_.find_at_start(item);
    if (word && roles_[*word] == role) {
      ids.append(number_after_hash(item)).append(",");
    } else if (!word && !spec_.words().means_nothing(item) && unknown_items_.emplace(item).second) {
      unknown_.add(in_quotes(item), where);
    }
  }
  return ids;
}

void LinkWords::close(TableFile& table) const {
  table.remark(false, "links of an unknown kind are not read: ", unknown_,
               "give their words under 'translations', 'link_words' or 'loose_links' in a preset "
               "of your own");
}

}  // namespace relplan::tables
