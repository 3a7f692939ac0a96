#include "generator/input/tables/reading/mentions.hpp"

#include <fmt/format.h>

#include <utility>

#include "generator/text/text.hpp"

namespace relplan::tables {

void Mentions::add(std::string name, const Location& where) {
  constexpr std::size_t most_named = 20;
  where_ = count_++ == 0 ? where : where_;
  if (names_.size() < most_named) {
    names_.push_back(std::move(name));
  }
}

void Mentions::add_row(const Location& where) {
  add(std::to_string(where.line), where);
  of_rows_ = true;
}

std::string Mentions::names() const {
  std::vector<std::string> words = names_;
  if (count_ > names_.size()) {
    words.push_back(fmt::format("{} more", count_ - names_.size()));
  }
  const std::string noun = count_ == 1 ? "row " : "rows ";
  return of_rows_ ? noun + listed(words) : listed(words);
}

}  // namespace relplan::tables
