#include "runners/analysis/audit/notation.hpp"

#include <fmt/format.h>

#include "generator/writers/contents.hpp"

namespace relplan::auditing {

std::vector<Notation> parameters_of(const ReleaseModel& model) {
  std::vector<Notation> parameters;
  for (const UnitNotation& unit : model.notation) {
    parameters.insert(parameters.end(), unit.parameters.begin(), unit.parameters.end());
  }
  return parameters;
}

std::vector<Notation> variables_of(const ReleaseModel& model) {
  std::vector<Notation> variables;
  for (const Symbol* symbol : symbols_of(model.linear)) {
    variables.push_back(*symbol);
  }
  return variables;
}

Statement objective_of(const ReleaseModel& model) {
  Statement objective{"Maximise", "max", R"(\max)"};
  std::string_view separator;
  for (const UnitNotation& unit : model.notation) {
    if (!unit.objective.plain.empty()) {
      objective.meaning += fmt::format("{} {}", separator, unit.objective.meaning);
      objective.plain += fmt::format(" {}", unit.objective.plain);
      objective.latex += fmt::format(" {}", unit.objective.latex);
      separator = ",";
    }
  }
  objective.meaning += '.';
  return objective;
}

std::vector<Statement> additions_of(const ReleaseModel& model) {
  std::vector<Statement> additions;
  for (const UnitNotation& unit : model.notation) {
    if (!unit.addition.plain.empty()) {
      additions.push_back({std::string(unit.addition.meaning), std::string(unit.addition.plain),
                           std::string(unit.addition.latex)});
    }
  }
  return additions;
}

std::string origin_of(const Family& family) {
  if (family.equation.empty() || !family.source.empty()) {
    return std::string(family.source);
  }
  const bool several = family.equation.find(',') != std::string_view::npos;
  return fmt::format("From equation{} {} of the paper.", several ? "s" : "", family.equation);
}

}  // namespace relplan::auditing
