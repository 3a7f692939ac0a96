#include "generator/input/families/everyday.hpp"

#include <algorithm>
#include <array>
#include <utility>
#include <vector>

#include "generator/input/families/dice.hpp"
#include "generator/text/format.hpp"

namespace relplan {
namespace {

struct Story {
  std::int64_t team = 0;
  Decimal days;
  bool is_debt = false;
  Decimal revenue;
  std::int64_t blocker = 0;   ///< The number of an earlier story, or 0.
  std::int64_t promised = 0;  ///< The number of a release, or 0.
};

std::vector<Story> draw_stories(const FamilyMember& member) {
  // Each size stands here as often as it is likely.
  constexpr std::array points{2, 3, 3, 5, 5, 5, 8, 8, 8, 8, 13, 13, 13, 13, 21, 21, 21, 34, 34};
  FamilyDice efforts(member.seed, FamilyDice::Aspect::effort);
  FamilyDice revenues(member.seed, FamilyDice::Aspect::revenue);
  FamilyDice blockers(member.seed, FamilyDice::Aspect::dependencies);
  std::vector<Story> stories;
  for (std::int64_t j = 0; j < member.requirements; ++j) {
    Story& story = stories.emplace_back();
    story.team = efforts.between(0, member.teams.to_int64() - 1);
    story.days = Decimal(5 * points.at(efforts.between(0, points.size() - 1))).divided_by(2, 1);
    story.is_debt = revenues.between(1, 4) == 1;
    const std::int64_t percent =
        story.is_debt ? revenues.between(0, 35) : revenues.between(20, 200);
    story.revenue = 10 * (story.days * percent).divided_by(100, 0);
    if (blockers.between(1, 100) <= 22 && j > 0) {
      story.blocker = blockers.between(std::max<std::int64_t>(1, j - 7), j);
    }
  }
  return stories;
}

/// Only small stories that wait for nothing, so that the promises can nearly always be kept.
void promise_three(const FamilyMember& member, std::vector<Story>& stories) {
  std::vector<Story*> small;
  for (Story& story : stories) {
    if (story.days <= 20 && story.blocker == 0) {
      small.push_back(&story);
    }
  }
  FamilyDice dice(member.seed, FamilyDice::Aspect::promises);
  std::int64_t release = 1;
  for (const std::int64_t index : dice.sample(3, std::ssize(small))) {
    small[index]->promised = std::exchange(release, 2);
  }
}

/// Gives the days of all releases together.
Decimal write_quarters(const FamilyMember& member, std::string& yaml) {
  FamilyDice dice(member.seed, FamilyDice::Aspect::calendar);
  Decimal total;
  yaml += "releases:\n";
  for (int t = 0; t < member.releases; ++t) {
    const std::int64_t days = dice.between(54, 63);
    yaml += fmt::format("  - {{id: Q{}, days: {}, weight: {}}}\n", t + 1, days,
                        1 - Decimal(t).divided_by(member.releases + 1, 3));
    total += days;
  }
  return total;
}

}  // namespace

Decimal draw_everyday(const FamilyMember& member, std::string& yaml) {
  std::vector<Story> stories = draw_stories(member);
  if (member.releases > 1) {
    promise_three(member, stories);
  }
  std::vector<Decimal> work(member.teams.to_int64());
  for (const Story& story : stories) {
    work[story.team] += story.days;
  }
  const Decimal days = write_quarters(member, yaml);

  FamilyDice dice(member.seed, FamilyDice::Aspect::capacity);
  Decimal all_people;
  yaml += "teams:\n";
  for (std::size_t i = 0; i < work.size(); ++i) {
    const Decimal availability = Decimal(5 * dice.between(15, 18)).divided_by(100, 2);
    const Decimal tightness = member.tightness.rounded(9) * dice.around(1, member.imbalance);
    const Decimal people =
        std::max<Decimal>(1, (tightness.rounded(9) * work[i]).divided_by(days * availability, 0));
    yaml +=
        fmt::format("  - {{id: T{}, people: {}, availability: {}}}\n", i + 1, people, availability);
    all_people += people;
  }

  yaml += "requirements:\n";
  for (std::size_t j = 0; j < stories.size(); ++j) {
    const Story& story = stories[j];
    yaml += fmt::format(
        "  - {{id: R{}, revenue: {}, effort: {{T{}: {}}}, attributes: {{kind: {}}}{}{}}}\n", j + 1,
        story.revenue, story.team + 1, story.days, story.is_debt ? "debt" : "feature",
        story.blocker > 0 ? fmt::format(", requires: [R{}]", story.blocker) : "",
        story.promised > 0 ? fmt::format(", by: Q{}", story.promised) : "");
  }
  if (std::ranges::any_of(stories, &Story::is_debt)) {
    yaml +=
        "rules:\n"
        "  - {id: debt, where: {kind: debt}, measure: effort, at_least: 20%, each_release: true}\n";
  }
  return all_people;
}

}  // namespace relplan
