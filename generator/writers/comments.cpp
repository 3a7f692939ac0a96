#include "generator/writers/comments.hpp"

#include <fmt/ranges.h>

#include <utility>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"
#include "generator/writers/contents.hpp"

namespace relplan::writers {

std::vector<std::string> provenance_facts(const FileJob& job, const ModelFile& file) {
  const Variant& variant = job.model.options.variant;
  std::vector<std::string> facts{
      fmt::format("{}{}", signature, relplan_version),
      fmt::format("format: {}", name_of(file.format)),
      fmt::format("formulation: {}", name_of(variant.formulation)),
      variant.extensions.empty()
          ? "extensions: none"
          : fmt::format("extensions: {}", fmt::join(variant.extensions.names(), ",")),
      fmt::format("form: {}", name_of(job.model.options.form))};
  if (!job.options.scenario_fingerprint.empty()) {
    facts.push_back("fingerprint: " + job.options.scenario_fingerprint);
  }
  return facts;
}

void Comments::line(std::string_view text) {
  constexpr std::string_view ellipsis = "...";
  std::string safe = one_line(text);
  if (safe.size() > max_bytes_) {
    safe.resize(max_bytes_ - ellipsis.size());
    safe.resize(find_invalid_utf8(safe).value_or(safe.size()));
    safe += ellipsis;
  }
  out_.buffer().append(marker_).append(safe.empty() ? "" : " ");
  out_.line(safe);
}

Comments::Comments(FileWriter& out, std::string_view marker, const FileJob& job,
                   const ModelFile& file, std::size_t max_bytes)
    : out_(out), marker_(marker), job_(job), max_bytes_(max_bytes) {
  for (const std::string& fact : provenance_facts(job, file)) {
    line(fact);
  }
  const Scenario& scenario = *job.model.scenario;
  // Without its folder, so that the bytes do not depend on the working directory.
  line(fmt::format("scenario: {} in {}", in_quotes(scenario.name),
                   in_quotes(std::filesystem::path(scenario.where.file()).filename().string())));
  line("");
  line("The scenario's objective is scale x this file's objective + offset.");
  line(fmt::format("scale: {}", file.objective_scale));
  line(fmt::format("offset: {}", file.objective_offset));
}

void Comments::legend() {
  line("");
  line("Columns");
  for (const Symbol* symbol : symbols_of(job_.linear)) {
    line(fmt::format("  {}: {}", symbol->name, symbol->meaning));
  }
  line("Rows");
  for (const Family* family : families_of(job_.linear)) {
    line(fmt::format("  {}{}{}: {}", family->name, family->equation.empty() ? "" : ", equation ",
                     family->equation, family->meaning));
  }
  changed_ids();
}

void Comments::changed_ids() {
  const Scenario& scenario = *job_.model.scenario;
  bool any = false;
  const auto list = [&](std::string_view kind, const auto& items, const auto& spellings) {
    for (std::size_t i = 0; i < items.size(); ++i) {
      if (spellings[i] == items[i].id || items[i].id.empty()) {
        continue;
      }
      if (!std::exchange(any, true)) {
        line("Ids that are spelled differently here");
      }
      line(fmt::format("  {} is {} '{}'", spellings[i], kind, items[i].id));
    }
  };
  list("team", scenario.teams, job_.ids.teams);
  list("requirement", scenario.requirements, job_.ids.requirements);
  list("package", scenario.packages, job_.ids.packages);
  list("rule", scenario.rules, job_.ids.rules);
  list("release", scenario.releases, job_.ids.releases);
}

}  // namespace relplan::writers
