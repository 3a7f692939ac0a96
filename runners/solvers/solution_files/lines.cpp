#include "runners/solvers/solution_files/lines.hpp"

#include <cmath>

#include "generator/text/text.hpp"

namespace relplan::solutions {

bool contains(std::string_view text, std::string_view part) {
  return text.find(part) != std::string_view::npos;
}

std::string_view first_line(std::string_view text) {
  Lines lines(text, nullptr);
  return lines.next() ? lines.line() : std::string_view{};
}

std::string_view text_after_last(std::string_view text, std::string_view label) {
  const std::size_t found = text.rfind(label);
  if (found == std::string_view::npos) {
    return {};
  }
  text.remove_prefix(found + label.size());
  return trimmed(text.substr(0, text.find_first_of("\r\n")));
}

std::optional<double> number_after_last(std::string_view text, std::string_view label) {
  constexpr double infinite = 1e20;
  const std::string_view rest = text_after_last(text, label);
  const auto value = to_number(rest.substr(0, rest.find_first_of(" \t")));
  return value && std::abs(*value) < infinite ? value : std::nullopt;
}

bool claim_if_found(Solution& solution, std::string_view text,
                    std::initializer_list<Phrase> phrases) {
  for (const Phrase& phrase : phrases) {
    if (contains(text, phrase.words)) {
      solution.claim = phrase.claim;
      solution.status = phrase.words;
      return true;
    }
  }
  return false;
}

void claim_by_phrase(Solution& solution, std::string_view status,
                     std::initializer_list<Phrase> phrases) {
  solution.claim = failed;
  claim_if_found(solution, status, phrases);
  solution.status = status;
}

SolutionValue named_value(const Lines& line) {
  return {std::string(line.word(0)), std::nullopt, line.number(1), line.line_number()};
}

SolutionValue value_at(const Lines& line, std::size_t position, std::size_t index) {
  return {{}, position, line.number(index), line.line_number()};
}

}  // namespace relplan::solutions
