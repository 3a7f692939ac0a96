#pragma once

#include <new>

#include "generator/diagnostics/error.hpp"
#include "generator/files/input_files.hpp"
#include "generator/model/release_model.hpp"
#include "generator/scenario/scenario.hpp"
#include "include/relplan/relplan.hpp"

namespace relplan::api {

struct Scenario::Content {
  relplan::Scenario scenario;
};

/// Runs `work`, and lets out no exception of a type that the public header does not declare.
template <typename Work>
auto at_boundary(const Work& work) {
  try {
    return work();
  } catch (const relplan::Error& error) {
    if (error.code() == ExitCode::bad_input) {
      throw Error(Error::Kind::bad_input, error.what());
    }
    const bool solver = error.code() == ExitCode::solver_failure;
    throw Error(solver ? Error::Kind::solver : Error::Kind::system, error.what());
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const std::exception& error) {
    throw Error(Error::Kind::system, error.what());
  }
}

ModelOptions model_options_of(const ModelChoice& choice, const relplan::Scenario& scenario,
                              Form default_form);

/// The files that the scenario was read from.
InputFiles input_files_of(const relplan::Scenario& scenario);

/// See `SolveOptions::worker`. Throws if there is none.
std::filesystem::path find_worker(const std::filesystem::path& preferred);

}  // namespace relplan::api
