#include "generator/files/output_folder.hpp"
#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/writers/model_file.hpp"
#include "runners/api/boundary.hpp"

namespace relplan::api {

ModelOptions model_options_of(const ModelChoice& choice, const relplan::Scenario& scenario,
                              Form default_form) {
  Variant variant = scenario.default_variant();
  if (!choice.formulation.empty()) {
    variant.formulation = parse_formulation(choice.formulation);
  }
  if (!choice.extensions.empty()) {
    variant.extensions = parse_extensions(choice.extensions, variant.extensions);
  }
  return {.variant = variant, .form = choice.form.empty() ? default_form : parse_form(choice.form)};
}

InputFiles input_files_of(const relplan::Scenario& scenario) {
  InputFiles files;
  files.add(scenario.where.file());
  for (const std::string& file : scenario.table_files) {
    files.add(file);
  }
  return files;
}

ModelFile write_model(const Scenario& scenario, const std::filesystem::path& folder,
                      const std::string& format, const ModelChoice& model) {
  return at_boundary([&] {
    const relplan::Scenario& content = scenario.content().scenario;
    const FileFormat file_format = parse_file_format(format);
    const ReleaseModel built = build_model(content, model_options_of(model, content, Form::paper));
    const OutputFolder output(folder, {.inputs = input_files_of(content)});
    const relplan::ModelFile file =
        relplan::write_model(built, file_format, output.staging(), "model",
                             {.scenario_fingerprint = scenario_fingerprint(content)});
    output.commit({.last = file.file});
    return ModelFile{folder / file.file, file.objective_scale.to_double(),
                     file.objective_offset.to_double()};
  });
}

}  // namespace relplan::api
