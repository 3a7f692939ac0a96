#include "generator/input/starter/proposal.hpp"

#include <fmt/format.h>

#include <span>

#include "generator/input/tables/reading/mentions.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {

void Proposal::choose(const std::string& role, const Candidates& candidates, std::string_view what,
                      bool in_doubt) {
  std::vector<std::string> others;
  for (const Candidate& other : std::span(candidates).subspan(1)) {
    others.push_back(other->own_name);
  }
  const std::string& name = candidates[0]->own_name;
  std::string comment = others.empty() ? "" : "other candidates: " + quoted_names(others);
  if (in_doubt) {
    comment = fmt::format("whether {} holds {}{}{}", in_quotes(name), what,
                          others.empty() ? "" : "; ", comment);
  }
  columns[role] = {fmt::format("{}: {}", role, yaml_text(name)), comment, in_doubt};
}

std::string quoted_names(const std::vector<std::string>& names) {
  Mentions mentions;
  for (const std::string& name : names) {
    mentions.add(in_quotes(name));
  }
  return mentions.names();
}

}  // namespace relplan::tables
