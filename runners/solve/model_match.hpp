#pragma once

#include <filesystem>

#include "generator/model/release_model.hpp"
#include "generator/writers/model_file.hpp"

namespace relplan {

struct MatchedModel {
  ReleaseModel model;
  ModelFile file;
};

/// Builds again the model that a generated file says it holds, and writes it to `folder` as
/// `model.*`. Throws `InputError` unless the two files agree in all but their comments.
MatchedModel match_model(const Scenario& scenario, const std::filesystem::path& given,
                         const std::filesystem::path& folder, const Templates& templates);

}  // namespace relplan
