#include "runners/solve/model_match.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <exception>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/write.hpp"
#include "generator/text/text.hpp"
#include "runners/solvers/solution_files/lines.hpp"
#include "runners/solvers/solution_files/solution_formats.hpp"

namespace relplan {
namespace {

/// The next line that is no comment, without the comment that `.nl` puts after a tab; "" at the
/// end.
std::string_view next_statement(Lines& lines) {
  while (lines.next()) {
    if (lines.line().find_first_of("*\\#") != 0) {
      return lines.line().substr(0, lines.line().find("\t#"));
    }
  }
  return {};
}

void require_same(const std::filesystem::path& given, const std::filesystem::path& ours) {
  const std::string given_text = read_solver_output(given);
  const std::string our_text = read_solver_output(ours);
  Lines given_lines(given_text, source_of_file(given.string()));
  Lines our_lines(our_text, nullptr);
  std::string_view expected;
  do {
    expected = next_statement(our_lines);
    if (next_statement(given_lines) != expected) {
      given_lines.fail(fmt::format(
          "this is not the model that the scenario gives, which {} here; generate it and solve it "
          "again",
          expected.empty() ? "ends" : "has " + in_quotes(expected)));
    }
  } while (!expected.empty());
}

void require_scenario(const Scenario& scenario, const Provenance& provenance,
                      const std::string& fingerprint, const Location& where) {
  const ExtensionSet available = scenario.extensions();
  const bool has_data = std::ranges::all_of(provenance.variant.extensions.members(),
                                            [&](Extension each) { return available.has(each); });
  if (!has_data || (!provenance.scenario_fingerprint.empty() &&
                    provenance.scenario_fingerprint != fingerprint)) {
    fail_at(where, fmt::format("this model was generated from another scenario, or {} has changed "
                               "since; use the same scenario and --set values, or generate and "
                               "solve it again",
                               one_line(scenario.where.file())));
  }
}

}  // namespace

MatchedModel match_model(const Scenario& scenario, const std::filesystem::path& given,
                         const std::filesystem::path& folder, const Templates& templates) {
  const Provenance provenance = read_provenance(given);
  WriteOptions options{.templates = templates,
                       .scenario_fingerprint = scenario_fingerprint(scenario)};
  require_scenario(scenario, provenance, options.scenario_fingerprint,
                   {source_of_file(given.string())});

  ReleaseModel model = build_model(scenario, {provenance.variant, provenance.form});
  const auto write_and_compare = [&] {
    ModelFile file = write_model(model, provenance.format, folder, "model", options);
    require_same(given, folder / file.file);
    return file;
  };
  ModelFile file;
  try {
    file = write_and_compare();
  } catch (const InputError&) {
    // `solve` keeps the model as its solver had it, which may be with the spare row.
    const std::exception_ptr difference = std::current_exception();
    options.spare_row = provenance.format != FileFormat::ampl;
    try {
      file = write_and_compare();
    } catch (const InputError&) {
      std::rethrow_exception(difference);
    }
  }
  // The numbers of a symbolic model are in its data file.
  if (const auto data = std::filesystem::path(given).replace_extension(".dat");
      file.format == FileFormat::ampl && std::filesystem::exists(data)) {
    require_same(data, folder / file.side_files.front());
  }
  return {std::move(model), std::move(file)};
}

}  // namespace relplan
