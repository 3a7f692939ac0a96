#include "runners/proof/prover/prover.hpp"

#include <gmock/gmock.h>

#include <algorithm>
#include <iterator>
#include <random>
#include <sstream>

#include "generator/formulations/build_model.hpp"
#include "generator/input/sections/read.hpp"
#include "runners/proof/checker/checker.hpp"
#include "tests/support/oracle.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

vipr::Verdict verdict_on(const std::string& text, const ReleaseModel& model) {
  std::istringstream stream(text);
  return vipr::check_certificate(stream, model.linear);
}

/// The certificate, which must prove just what it says.
prover::Certificate checked_proof(const ReleaseModel& model, const prover::Goal& goal) {
  prover::Certificate certificate = prover::prove(model.linear, readable_names(model), goal);
  const vipr::Verdict verdict = verdict_on(certificate.problem + certificate.derivations, model);
  EXPECT_EQ(verdict.kind, vipr::Verdict::Kind::proved) << verdict.line << ": " << verdict.cause;
  EXPECT_EQ(verdict.bound ? verdict.bound->get_str() : "none",
            certificate.bound ? vipr::rational(*certificate.bound).get_str() : "none");
  return certificate;
}

void expect_the_optimum_and_no_less(const ReleaseModel& model,
                                    const std::optional<Decimal>& optimum) {
  const prover::Certificate whole = checked_proof(model, {.bound = optimum});
  EXPECT_EQ(whole.shortfall, "");
  EXPECT_EQ(whole.bound, optimum);
  if (!optimum) {
    return;
  }
  for (const auto& false_bound :
       {std::optional(*optimum - dec("0.000000001")), std::optional<Decimal>()}) {
    const prover::Certificate partial = checked_proof(model, {.bound = false_bound});
    EXPECT_EQ(partial.shortfall, "the proof met a point that it could not rule out");
    EXPECT_GE(partial.bound, optimum);
  }
}

TEST(Prover, ProvesWhatBruteForceFindsAndNothingStronger) {
  const std::vector<RandomShape> shapes{
      {},
      {.awkward_numbers = true},
      {.rules = true, .outlook = true},
      {.max_requirements = 4, .max_teams = 2, .rules = true, .outlook = true, .max_releases = 2}};
  int infeasible = 0;
  for (std::uint32_t seed = 0; seed < 120; ++seed) {
    SCOPED_TRACE(seed);
    const Scenario scenario =
        parse_scenario(random_scenario_yaml(seed, shapes[seed % shapes.size()]));
    const Variant variant{static_cast<Formulation>(seed % 3), scenario.extensions()};
    const auto optimum = brute_force_optimum(scenario, variant);
    infeasible += optimum ? 0 : 1;
    for (const Form form : {Form::tight, Form::paper}) {
      const ReleaseModel model = build_model(scenario, {variant, form});
      if (form == Form::tight || prover::can_prove(model.linear)) {
        expect_the_optimum_and_no_less(model, optimum);
      }
    }
  }
  EXPECT_GT(infeasible, 0);
}

TEST(Prover, ALimitLeavesAProofOfTheBoundThatWasReached) {
  const Scenario scenario = load_scenario(source_path("tests/cases/company-99x17.yaml").string());
  const ReleaseModel model = build_model(scenario, {{Formulation::teams, scenario.extensions()}});
  const Decimal optimum = solve_with_glpk(scenario, model.options.variant).objective();
  const prover::Certificate late = checked_proof(model, {.bound = optimum, .seconds = 0});
  EXPECT_EQ(late.shortfall, "the time limit came first");
  const prover::Certificate large = checked_proof(model, {.bound = optimum, .bytes = 20'000});
  EXPECT_EQ(large.shortfall, "a full proof would pass the size limit");
  EXPECT_GT(large.bound, optimum);
  EXPECT_LE(large.bound, late.bound);
}

/// Changes, drops or copies a word.
void mutate_word(std::vector<std::string>& words, std::size_t first, std::mt19937& random) {
  const std::vector<std::string> others{"0", "1", "-1", "1/2", "L", "G", "E", "lin", "rnd", "OBJ"};
  const auto place = [&] { return first + random() % (words.size() - first); };
  std::string& word = words[place()];
  const auto number = Decimal::parse(word);
  const auto kind = random() % 6;
  if (number && kind < 3) {
    word = (kind == 0 ? *number + 1 : kind == 1 ? *number - 1 : -*number).to_string();
  } else {
    word = kind == 3 ? words[place()] : kind == 4 ? "" : others[random() % others.size()];
  }
}

std::vector<std::string> words_of_certificate(const std::string& text) {
  std::istringstream stream(text);
  return {std::istream_iterator<std::string>(stream), {}};
}

/// A forger lowers the claim, the split on the objective and the conclusion alike, so that only the
/// leaves of the tree can give it away.
std::vector<std::string> with_lower_claim(std::vector<std::string> words, std::size_t claim_at,
                                          const LinearModel& model, Decimal optimum) {
  const mpq_class scale = vipr::rational(model.objective_scale);
  const mpq_class claim = vipr::rational(optimum - model.objective_offset);
  const mpq_class steps = claim / scale;
  for (std::size_t k = claim_at; k < words.size(); ++k) {
    if (k == claim_at + 3 ||
        (words[k] == claim.get_str() && k + 1 < words.size() && words[k + 1] == "OBJ")) {
      words[k] = mpq_class(claim - scale).get_str();
    } else if (words[k - 1] == "L" && words[k] == steps.get_str()) {
      words[k] = mpq_class(steps - 1).get_str();
    } else if (words[k - 1] == "G" && words[k] == mpq_class(steps + 1).get_str()) {
      words[k] = steps.get_str();
    }
  }
  return words;
}

TEST(Prover, NoSeededChangeGetsAFalseBoundAccepted) {
  int refused = 0;
  int harmless = 0;
  for (std::uint32_t seed = 0; seed < 30; ++seed) {
    const Scenario scenario = parse_scenario(random_scenario_yaml(seed, {.rules = true}));
    const Variant variant{Formulation::teams, scenario.extensions()};
    const auto optimum = brute_force_optimum(scenario, variant);
    if (!optimum) {
      continue;
    }
    const ReleaseModel model = build_model(scenario, {variant});
    const prover::Certificate certificate = checked_proof(model, {.bound = optimum});
    const auto honest = words_of_certificate(certificate.problem + certificate.derivations);

    const auto claim_at =
        static_cast<std::size_t>(std::ranges::find(honest, "RTP") - honest.begin());
    const auto forged = with_lower_claim(honest, claim_at, model.linear, *optimum);
    std::mt19937 random(seed);
    for (int trial = 0; trial < 400; ++trial) {
      auto words = trial % 2 == 0 ? honest : forged;
      for (int changes = trial % 5; changes > 0; --changes) {
        mutate_word(words, trial % 3 == 0 ? 0 : claim_at, random);
      }
      std::string text;
      for (const std::string& word : words) {
        text += word + " ";
      }
      const vipr::Verdict verdict = verdict_on(text, model);
      const bool proved = verdict.kind == vipr::Verdict::Kind::proved;
      ++(proved ? harmless : refused);
      ASSERT_TRUE(!proved || (verdict.bound && *verdict.bound >= vipr::rational(*optimum))) << text;
    }
  }
  EXPECT_GT(refused, 5000);
  EXPECT_GT(harmless, 500);
}

}  // namespace

}  // namespace relplan::testing
