#include "runners/plan/statements/derivations.hpp"

#include "generator/text/format.hpp"

namespace relplan {

void DerivedFigures::gather(const Traced& figure) {
  for (const Traced& part : figure.named_parts()) {
    if (names_.insert(part.name()).second) {
      gather(part);
      figures_.push_back(part);
    }
  }
}

std::string DerivedFigures::text_of(const Traced& figure) {
  gather(figure);
  return figure.text();
}

void DerivedFigures::describe(Json& json, const Traced& figure, const std::string& prefix) {
  Json& sources = json[prefix + "sources"] = Json::array();
  for (const InputPlace& place : figure.places()) {
    Json& entry = sources.emplace_back();
    entry["key"] = place.key;
    entry["file"] = place.where.file();
    entry["line"] = place.where.line;
  }
  if (!figure.is_plain()) {
    json[prefix + "derivation"] = text_of(figure);
  }
}

Bullets DerivedFigures::bullets() const {
  Bullets list;
  for (const Traced& figure : figures_) {
    list.items.emplace_back(fmt::format("{}: {}", figure.name(), figure.text()));
  }
  return list;
}

Json DerivedFigures::json() const {
  Json list = Json::array();
  for (const Traced& figure : figures_) {
    list.push_back(
        {{"name", figure.name()}, {"value", figure.value()}, {"derivation", figure.text()}});
  }
  return list;
}

}  // namespace relplan
