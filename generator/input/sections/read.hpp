#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "generator/diagnostics/diagnostics.hpp"
#include "generator/files/templates.hpp"
#include "generator/scenario/scenario.hpp"
#include "generator/yaml/fields.hpp"

namespace relplan {

/// A time limit is this word, or seconds in this range.
inline constexpr std::string_view no_time_limit = "none";
inline constexpr Range time_limit_range{.least = 0, .most = 2'000'000, .excludes_least = true};

class FigureRecord;
class Recorder;

/// The keys at the top of a scenario.
std::vector<std::string_view> scenario_keys();

/// Validates a layered document. Throws one `InputError` with all faults, those that
/// `diagnostics` already holds included. The `grid` section is ignored.
Scenario read_scenario(const Node& document, Diagnostics& diagnostics,
                       const Templates& templates = {}, Recorder* recorder = nullptr);

/// The derivations of the scenario's figures as they were read. A solve cannot know beforehand that
/// it will have a conflict to cite, so the first call runs the readers again with a recorder. Null
/// if the scenario has no document, or if one of its tables has since changed or was a pipe.
/// Thread-safe.
const FigureRecord* recorded_figures(const Scenario& scenario);

/// Completes the scenario's `origin` with the files of its layers and with the `--set` values.
void note_layers(const std::vector<HashedFile>& layers, const std::vector<std::string>& settings,
                 Scenario& scenario);

/// Reads a file with what it `extends` and the `--set` values.
Scenario load_scenario(const std::filesystem::path& path,
                       const std::vector<std::string>& settings = {},
                       const Templates& templates = {});

/// Reads YAML text as if it were the file `name`, but without following `extends`.
Scenario parse_scenario(std::string yaml, std::string_view name = "scenario.yaml",
                        const Templates& templates = {});

}  // namespace relplan
