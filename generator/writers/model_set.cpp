#include "generator/writers/model_set.hpp"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>
#include <optional>

#include "generator/formulations/build_model.hpp"
#include "generator/text/format.hpp"
#include "generator/version.hpp"

namespace relplan {
namespace {

struct NamedVariant {
  std::string stem;
  Variant variant;
};

std::vector<NamedVariant> variants_of(const ModelSet& set) {
  std::vector<NamedVariant> variants;
  for (const Formulation formulation : set.formulations) {
    const auto add = [&](std::string_view name, ExtensionSet extensions) {
      variants.push_back(
          {fmt::format("{}-{}", name_of(formulation), name), {formulation, extensions}});
    };
    add("base", {});
    for (const Extension extension : set.extensions.members()) {
      add(name_of(extension), {extension});
    }
    if (!set.extensions.empty()) {
      add("all", set.extensions);
    }
  }
  return variants;
}

/// By `FileFormat`: the manifest's keys for its side files, in their order.
constexpr std::array<std::array<std::string_view, 2>, file_format_names.size()> side_file_keys{
    {{}, {"name_map"}, {}, {"data"}, {"row_names", "column_names"}}};

/// Spelled here, since a JSON library would round the scale and offset to doubles. Every string
/// is one of our own plain words.
std::string manifest_entry(const GeneratedModel& model) {
  std::vector<std::string> members;
  const auto add_text = [&members](std::string_view key, std::string_view text) {
    members.push_back(fmt::format(R"("{}": "{}")", key, text));
  };
  add_text("file", model.file.file);
  const auto& keys = side_file_keys.at(static_cast<std::size_t>(model.file.format));
  for (std::size_t side = 0; side < model.file.side_files.size(); ++side) {
    add_text(keys[side], model.file.side_files[side]);
  }
  add_text("file_format", name_of(model.file.format));
  add_text("formulation", name_of(model.variant.formulation));
  members.push_back(model.variant.extensions.empty()
                        ? R"("extensions": [])"
                        : fmt::format(R"("extensions": ["{}"])",
                                      fmt::join(model.variant.extensions.names(), R"(", ")")));
  add_text("form", name_of(model.form));
  members.push_back(fmt::format(R"("objective_scale": {})", model.file.objective_scale));
  members.push_back(fmt::format(R"("objective_offset": {})", model.file.objective_offset));
  return fmt::format("    {{\n      {}\n    }}", fmt::join(members, ",\n      "));
}

}  // namespace

std::vector<GeneratedModel> write_model_set(
    const Scenario& scenario, const ModelSet& set, const std::filesystem::path& folder,
    const WriteOptions& options,
    const std::function<void(std::size_t done, std::size_t total)>& before_each) {
  const std::vector<NamedVariant> variants = variants_of(set);
  std::vector<GeneratedModel> written;
  for (const NamedVariant& named : variants) {
    std::optional<ReleaseModel> model;
    for (const FileFormat format : set.formats) {
      if (before_each) {
        before_each(written.size(), variants.size() * set.formats.size());
      }
      const Form form = format == FileFormat::ampl ? Form::paper : set.form;
      if (!model || model->options.form != form) {
        model.reset();
        model = build_model(scenario, {named.variant, form});
      }
      ModelFile file = write_model(*model, format, folder, named.stem, options);
      file.columns = std::vector<FileColumn>();
      written.push_back({std::move(file), named.variant, form, model->linear.columns.size(),
                         model->linear.rows.size()});
    }
  }
  return written;
}

std::string manifest_text(const std::vector<GeneratedModel>& models,
                          std::string_view scenario_fingerprint) {
  std::vector<std::string> entries(models.size());
  std::ranges::transform(models, entries.begin(), manifest_entry);
  return fmt::format(R"({{
  "format": {},
  "relplan_version": "{}",
  "scenario_fingerprint": "{}",
  "models": [
{}
  ]
}}
)",
                     format_version, relplan_version, scenario_fingerprint,
                     fmt::join(entries, ",\n"));
}

}  // namespace relplan
