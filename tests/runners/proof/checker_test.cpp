#include "runners/proof/checker/checker.hpp"

#include <gmock/gmock.h>

#include <sstream>

#include "tests/support/program.hpp"

namespace relplan::testing {
namespace {

class CertificateChecker : public ::testing::Test {
 protected:
  using Kind = vipr::Verdict::Kind;

  vipr::Verdict check(const std::string& certificate, const vipr::Limits& limits = {}) const {
    std::istringstream stream(certificate);
    return vipr::check_certificate(stream, model, limits);
  }

  std::string with(const std::string& old, const std::string& replacement) const {
    return std::string(text).replace(text.find(old), old.size(), replacement);
  }

  /// The problem, with these derivations of the false bound 2.
  std::string forged(int count, const std::string& derivations) const {
    return text.substr(0, text.find("RTP")) + "RTP range -inf 2\nSOL 0\nDER " +
           std::to_string(count) + "\n" + derivations;
  }

  std::string refusal(const std::string& certificate, const vipr::Limits& limits = {}) const {
    const vipr::Verdict verdict = check(certificate, limits);
    return verdict.kind == Kind::proved ? "proved"
                                        : std::to_string(verdict.line) + ": " + verdict.cause;
  }

  LinearModel model{.columns = {{.objective = 3}, {.objective = 2}},
                    .rows = {{.terms = {{0, 2}, {1, 2}}, .bound = 3}},
                    .objective_offset = 0};
  std::string text =
      try_read_file(source_path("tests/fuzz/seeds/certificate/knapsack.vipr")).value();
};

TEST_F(CertificateChecker, AcceptsAWrittenOutProofAndAddsTheOffset) {
  model.objective_offset = dec("-0.25");
  const vipr::Verdict verdict = check(text);
  ASSERT_EQ(verdict.kind, Kind::proved) << verdict.cause;
  EXPECT_EQ(verdict.bound.value().get_str(), "11/4");
  EXPECT_EQ(vipr::rational(dec("-99999999999999999999.000000000000000001")).get_str(),
            "-99999999999999999999000000000000000001/1000000000000000000");
}

TEST_F(CertificateChecker, RefusesAnotherModelWithItsLine) {
  const std::string other = ": it is for another model: ";
  EXPECT_EQ(refusal(with("VAR 2", "VAR 3")), "3" + other + "the number of variables differs");
  EXPECT_EQ(refusal(with("INT 2\n0 1", "INT 2\n0 0")),
            "6" + other + "the list of integer variables differs");
  EXPECT_EQ(refusal(with("max", "min")), "7" + other + "the objective's direction differs");
  EXPECT_EQ(refusal(with("2 0 3 1 2", "2 0 3 1 1")), "8" + other + "the objective differs");
  EXPECT_EQ(refusal(with("CON 5", "CON 6")), "9" + other + "the number of constraints differs");
  EXPECT_EQ(refusal(with("upper_x L 1", "upper_x L 0")), "11" + other + "this constraint differs");
  for (const char* row : {"room L 2 2 0 2 1 2", "room E 3 2 0 2 1 2", "room L 3 2 0 2 1 3"}) {
    EXPECT_EQ(refusal(with("room L 3 2 0 2 1 2", row)), "14" + other + "this constraint differs");
  }
}

TEST_F(CertificateChecker, RefusesEachUnsoundStep) {
  const std::string low = "a L 0 1 0 1 { asm } -1\nb L 2 OBJ { lin 2 5 3 3 2 } -1\n";
  const std::string refuted_high = "c G 2 1 0 1 { asm } -1\nd L -1 0 { lin 2 7 -1 1 1 } -1\n";
  EXPECT_EQ(refusal(forged(0, "")), "17: the last derivation is not what the RTP section claims");
  EXPECT_EQ(refusal(forged(1, "a L 5 OBJ { lin 2 1 3 3 2 } -1")),
            "18: the last derivation is not what the RTP section claims");
  EXPECT_EQ(refusal(forged(1, "a L 2 OBJ { lin 2 1 3 3 2 } -1")),
            "18: the constraint does not follow from its combination");
  EXPECT_EQ(refusal(forged(1, "a L 2 OBJ { lin 2 0 3 2 2 } -1")),
            "18: the constraint does not follow from its combination");
  EXPECT_EQ(refusal(forged(1, "a L 2 OBJ { lin 2 0 3 3 2 } -1")),
            "18: the combination adds inequalities of opposite senses");
  EXPECT_EQ(refusal(forged(1, "a L 2 OBJ { lin 1 5 1 } -1")),
            "18: expected an earlier constraint below 5, but found '5'");
  EXPECT_EQ(refusal(forged(1, "a L 2 OBJ { sol } -1")),
            "18: a reason must be asm, lin, rnd or uns");
  EXPECT_EQ(refusal(forged(1, "a L 0 1 0 1/2 { rnd 1 1 1/2 } -1")),
            "18: only an inequality of integer variables with whole coefficients can be rounded");
  EXPECT_EQ(refusal(forged(2, low)), "19: the last derivation still rests on an assumption");
  EXPECT_EQ(refusal(forged(5, low + refuted_high + "e L 2 OBJ { uns 6 5 8 7 } -1")),
            "22: the two cases do not cover every integer solution");
  EXPECT_EQ(refusal(forged(4, low + "c G 1 1 0 1 { asm } -1\nd L 2 OBJ { uns 6 5 6 7 } -1")),
            "21: the last derivation still rests on an assumption");
  EXPECT_EQ(refusal(with("bound L 3", "bound L 2")),
            "24: the constraint does not follow in both cases");
  EXPECT_EQ(refusal(with("plan 1 0 1", "plan 2 0 1 1 1")), "17: the solution breaks constraint 4");
  EXPECT_EQ(refusal(with("plan 1 0 1", "plan 2 0 1 1 1/2")),
            "17: the solution gives an integer variable a fraction");
  EXPECT_EQ(refusal(with("plan 1 0 1", "plan 1 1 1")),
            "17: no solution reaches the lower end of the range");
}

TEST_F(CertificateChecker, NeitherRoundsNorSplitsAContinuousVariable) {
  model.columns[1].domain = Domain::continuous;
  text = with("INT 2\n0 1", "INT 1\n0");
  EXPECT_THAT(refusal(text), ::testing::StartsWith("19: only an inequality of integer variables"));
  EXPECT_EQ(
      refusal(forged(
          3, "a L 0 1 1 1 { asm } -1\nb G 1 1 1 1 { asm } -1\nc L 1 1 1 1 { uns 3 5 3 6 } -1")),
      "20: the two cases do not cover every integer solution");
}

TEST_F(CertificateChecker, RefusesWhatIsCutShortMalformedOrHuge) {
  for (std::size_t size = 0; size < text.rfind("-1") + 2; ++size) {
    EXPECT_NE(check(text.substr(0, size)).kind, Kind::proved) << size;
  }
  EXPECT_EQ(refusal(text.substr(0, text.find("if_with "))), "22: it is cut short");
  EXPECT_EQ(refusal(text + "more"), "25: 'more' follows the last derivation");
  EXPECT_EQ(refusal(with("1/2", "1/0")), "19: expected a number, but found '1/0'");
  EXPECT_EQ(refusal(with("1/2", "1e999999999")), "19: expected a number, but found '1e999999999'");
  EXPECT_EQ(refusal(with("1/2", std::string(1001, '7'))),
            "19: a word is longer than the limit of 1000 bytes");
  EXPECT_EQ(refusal(with("2 0 3 1 2", "2 0 3 0 2")), "8: a variable is named twice");
  EXPECT_THAT(refusal(with("DER 6", "DER 99999999999999999999999")),
              ::testing::StartsWith("18: expected a count below"));
  EXPECT_EQ(refusal(text, {.bytes = 20}), "1: it is longer than the limit of 20 bytes");
  EXPECT_THAT(refusal(text, {.memory = 2000}),
              ::testing::EndsWith("more memory than the limit of 2000 bytes"));
  EXPECT_EQ(check(std::string(1'000'000, ' '), {.stop = [] { return true; }}).kind, Kind::stopped);

  std::string growing;
  std::string sum = "a L 2 OBJ { lin 20";
  for (int k = 10; k < 30; ++k) {
    growing += "a L 1 1 0 1 { lin 1 1 1 } -1\n";
    sum += " 1 1/" + std::string(990, '1') + std::to_string(k);
  }
  EXPECT_EQ(refusal(forged(21, growing + sum + " } -1")),
            "38: a sum has more digits than the limit of about 10,000");
}

}  // namespace

}  // namespace relplan::testing
