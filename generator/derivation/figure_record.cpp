#include "generator/derivation/figure_record.hpp"

namespace relplan {

std::string dotted(FigureKey key) {
  std::string text;
  for (const std::string_view part : key) {
    text.append(text.empty() || part.empty() ? "" : ".").append(part);
  }
  return text;
}

Traced FigureRecord::at(FigureKey key) const {
  const auto found = figures_.find(dotted(key));
  return found != figures_.end() ? found->second : Traced();
}

Traced FigureRecord::derivation_of(Decimal value, FigureKey key) const {
  const auto found = figures_.find(dotted(key));
  if (found == figures_.end()) {
    return value == 0 || value == 1 ? Traced(value) : Traced::unknown(value);
  }
  return found->second.value() == value ? found->second : Traced::unknown(value);
}

}  // namespace relplan
