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
    others.push_back(other->with_samples());
    // Any column of words is a candidate for the title, and may yet hold links.
    if (in_doubt && role != "title" && role != "id") {
      discussed.insert(other->column);
    }
  }
  const std::string& name = candidates[0]->own_name;
  std::string comment = others.empty() ? "" : "other candidates: " + listed(others);
  if (in_doubt) {
    comment = fmt::format("whether {} holds {}{}{}", in_quotes(name), what,
                          others.empty() ? "" : "; ", comment);
  }
  columns[role] = {fmt::format("{}: {}", role, yaml_text(name)), comment, in_doubt};
}

std::string yaml_headers(const std::vector<std::string>& headers) {
  return headers.size() == 1 ? yaml_text(headers[0]) : yaml_list(headers);
}

std::string quoted_names(const std::vector<std::string>& names) {
  Mentions mentions;
  for (const std::string& name : names) {
    mentions.add(in_quotes(name));
  }
  return mentions.names();
}

}  // namespace relplan::tables
