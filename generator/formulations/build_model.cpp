#include "generator/formulations/build_model.hpp"

#include <algorithm>

#include "generator/formulations/model_builder.hpp"
#include "generator/model/model_record.hpp"
#include "generator/model/tighten.hpp"

namespace relplan {

ReleaseModel build_model(const Scenario& scenario, const ModelOptions& options) {
  ModelBuilder builder(scenario, options);
  if (scenario.is_roadmap()) {
    add_roadmap(builder);
  } else {
    add_selection(builder);
  }
  for (const Extension extension : scenario.extensions().members()) {
    if (options.variant.has(extension)) {
      extension_units.at(static_cast<std::size_t>(extension))(builder);
    }
  }
  formulation_units.at(static_cast<std::size_t>(options.variant.formulation))(builder);

  ReleaseModel model = std::move(builder).finish();
  if (options.variant.formulation == Formulation::transfers) {
    std::rotate(model.notation.begin() + 1, model.notation.end() - 1, model.notation.end());
  }
  if (options.form == Form::tight) {
    tighten(model);
  }
  if (model.record) {
    model.record->finish();
  }
  return model;
}

}  // namespace relplan
