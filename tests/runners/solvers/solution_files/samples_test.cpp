// Real output of five solvers. The expected claims follow from each run's set-up.

#include <gmock/gmock.h>

#include <map>

#include "generator/diagnostics/error.hpp"
#include "runners/solvers/solution_files/solution_formats.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

struct Sample {
  std::filesystem::path stem;
  std::string solver;
  std::string outcome;

  bool prints() const { return solver == "lp_solve" || solver == "symphony"; }
  std::string log() const { return try_read_file(stem.string() + ".log").value_or(""); }
  std::string text() const {
    return prints() ? log() : try_read_file(stem.string() + ".sol").value_or("");
  }
};

Sample sample_of(const std::string& solver, const std::string& outcome) {
  return {source_path("tests/solver-samples") / solver / outcome, solver, outcome};
}

std::vector<Sample> all_samples() {
  std::vector<Sample> samples;
  for (const char* solver : {"glpsol", "cbc", "lp_solve", "symphony", "highs"}) {
    for (const auto& file :
         std::filesystem::directory_iterator(source_path("tests/solver-samples") / solver)) {
      if (file.path().extension() == ".log") {
        samples.push_back(sample_of(solver, file.path().stem().string()));
      }
    }
  }
  return samples;
}

/// Nothing for what is refused.
std::optional<Solution> try_sample(const std::string& text, const std::string& log) {
  const Source* source = source_named("sample", "");
  try {
    return parse_solution(detect_solution_format(text, source), text, log, source);
  } catch (const InputError&) {
    return std::nullopt;
  }
}

struct Reading {
  StopClaim claim;
  bool has_plan = false;
};

/// Nothing where the solver left no answer.
std::optional<Reading> expected_reading(const Sample& sample) {
  static const std::map<std::string, std::optional<Reading>> readings{
      {"optimal", {{StopClaim::optimal, true}}},
      {"digits", {{StopClaim::optimal, true}}},
      {"gap-reached", {{StopClaim::gap, true}}},
      {"infeasible", {{StopClaim::infeasible}}},
      {"integer-infeasible", {{StopClaim::infeasible}}},
      {"timelimit-incumbent", {{StopClaim::time_limit, true}}},
      {"timelimit-no-incumbent", {{StopClaim::time_limit}}},
      {"timelimit-false-infeasible", {{StopClaim::time_limit}}},
      {"unbounded", {{StopClaim::unbounded}}},
      {"unreadable", {}},
      {"sigint", {}},
      {"sigterm", {}},
      {"cbc/sigint", {{StopClaim::interrupted, true}}},
      {"highs/optimal", {{StopClaim::optimal_or_gap, true}}},
      {"highs/digits", {{StopClaim::optimal_or_gap, true}}},
      {"highs/gap-reached", {{StopClaim::optimal_or_gap, true}}},
      {"highs/unbounded", {{StopClaim::infeasible_or_unbounded}}},
      {"lp_solve/optimal", {{StopClaim::optimal_or_gap, true}}},
      {"lp_solve/digits", {{StopClaim::optimal_or_gap, true}}},
      {"lp_solve/timelimit-incumbent", {{StopClaim::unstated, true}}},
      {"lp_solve/unreadable", {{StopClaim::failed}}},
      {"symphony/unreadable", {{StopClaim::failed}}}};
  const auto special = readings.find(sample.solver + "/" + sample.outcome);
  return special != readings.end() ? special->second : readings.at(sample.outcome);
}

TEST(SolverSamples, EachParsesToItsStatus) {
  const std::vector<Sample> samples = all_samples();
  EXPECT_GE(samples.size(), 55U);
  for (const Sample& sample : samples) {
    SCOPED_TRACE(sample.stem);
    const std::optional<Reading> expected = expected_reading(sample);
    const std::optional<Solution> solution = try_sample(sample.text(), sample.log());
    ASSERT_EQ(solution.has_value(), expected.has_value());
    if (solution && expected) {
      EXPECT_EQ(detect_solution_format(sample.text(), nullptr).name, sample.solver);
      EXPECT_EQ(solution->claim, expected->claim);
      EXPECT_EQ(solution->has_plan, expected->has_plan);
    }
  }
}

TEST(SolverSamples, GiveTheirValuesAndBounds) {
  for (const Sample& sample : all_samples()) {
    SCOPED_TRACE(sample.stem);
    const Solution solution = try_sample(sample.text(), sample.log()).value_or(Solution{});
    if (sample.outcome == "optimal") {
      std::vector<double> nonzeros;
      for (const SolutionValue& each : solution.values) {
        nonzeros.insert(nonzeros.end(), each.value != 0 ? 1 : 0, each.value);
      }
      EXPECT_THAT(nonzeros, ::testing::ElementsAre(1, 5, 1, 1, 0.5));
      EXPECT_EQ(solution.objective, -11115.5);
    } else if (sample.outcome == "digits") {
      const double printed = solution.values.at(0).value;
      EXPECT_EQ(printed == 123456789, solution.digits >= 9) << printed;
    } else if ((sample.outcome == "gap-reached" || sample.outcome.ends_with("incumbent")) &&
               sample.solver != "lp_solve") {
      EXPECT_EQ(solution.bound, -7622);
    }
  }
}

TEST(SolverSamples, CutShortNeverTurnIntoAProof) {
  const auto is_proof = [](StopClaim claim) {
    return claim == StopClaim::optimal || claim == StopClaim::infeasible ||
           claim == StopClaim::infeasible_or_unbounded;
  };
  for (const Sample& sample : all_samples()) {
    const std::string text = sample.text();
    const std::string log = sample.log();
    const StopClaim whole = try_sample(text, log).value_or(Solution{}).claim;
    for (std::size_t size = 0; size < text.size(); size += size < 120 ? 1 : 61) {
      const StopClaim cut = try_sample(text.substr(0, size), log).value_or(Solution{}).claim;
      EXPECT_TRUE(!is_proof(cut) || cut == whole) << sample.stem << " cut at " << size;
    }
  }
}

TEST(SolverSamples, CbcIsNotBelievedWithoutItsLog) {
  const Sample sample = sample_of("cbc", "timelimit-false-infeasible");
  EXPECT_EQ(try_sample(sample.text(), "").value_or(Solution{}).claim,
            StopClaim::infeasible_or_time_limit);
}

}  // namespace
}  // namespace relplan::testing
