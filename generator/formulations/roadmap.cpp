#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Symbol shipped_symbol{
    "shipped", "x[j,t]", "x_{jt}",
    "1 if requirement j ships in release t or earlier, else 0; x[j] is that of the last release"};

constexpr Family order_family{.name = "order",
                              .source = roadmap_source,
                              .meaning = "What has shipped by one release has shipped by the next.",
                              .plain = "x[j,t-1] <= x[j,t]",
                              .latex = R"(x_{j,t-1} \le x_{jt})"};

constexpr Family ship_by_family{.name = "ship_by",
                                .source = roadmap_source,
                                .meaning = "Requirement j ships in release t or earlier.",
                                .plain = "x[j,t] = 1",
                                .latex = R"(x_{jt} = 1)"};

constexpr Family ship_in_family{.name = "ship_in",
                                .source = roadmap_source,
                                .meaning = "Requirement j ships in release t.",
                                .plain = "x[j,t] - x[j,t-1] = 1",
                                .latex = R"(x_{jt} - x_{j,t-1} = 1)"};

constexpr Family not_before_family{.name = "not_before",
                                   .source = roadmap_source,
                                   .meaning = "Requirement j does not ship before release t.",
                                   .plain = "x[j,t-1] = 0",
                                   .latex = R"(x_{j,t-1} = 0)"};

constexpr Family past_family{
    .name = "past",
    .source = roadmap_source,
    .meaning = "What is not done has not shipped in the releases up to t, which are in the past.",
    .plain = "x[j,t] = 0",
    .latex = R"(x_{jt} = 0)"};

UnitNotation roadmap_notation(bool carry_over) {
  static const std::string reading =
      "A roadmap, which is not in the paper, has the other rows and variables for each release t. "
      "Dependencies and packages then read x[j] as x[j,t]. Revenue and work read it as dx[j,t], "
      "which is 1 if j ships in just that release, and z[p] as dz[p,t]. A rule sums dx[j,t] over "
      "its releases. Before the first release, x and z are 0";
  static const std::string meaning = reading + ":";
  static const std::string meaning_with_carry_over =
      reading + ". With carry_over, a capacity row sums the work and the days up to its release:";
  constexpr std::string_view carried_latex =
      R"(\sum_{s \le t} \mbox{work}_{is} \le \sum_{s \le t} \mbox{days}_{is}, \quad )"
      R"(\Delta x_{jt} = x_{jt} - x_{j,t-1})";
  return {.parameters = {{"releases.weight", "W[t]", "W_t", "the weight of release t"},
                         {"revenue", "v[j,t]", "v_{jt}",
                          "the revenue of requirement j if it ships in release t"}},
          .addition = carry_over ? FormulaPiece{"sum_{s <= t} work[i,s] <= sum_{s <= t} days[i,s], "
                                                " dx[j,t] = x[j,t] - x[j,t-1]",
                                                carried_latex, meaning_with_carry_over}
                                 : FormulaPiece{"dx[j,t] = x[j,t] - x[j,t-1]",
                                                R"(\Delta x_{jt} = x_{jt} - x_{j,t-1})", meaning}};
}

void add_promise(ModelBuilder& model, const Promise& promise) {
  const RequirementIndex j = promise.requirement;
  const Subjects about = model.in_release(promise.release, {of_requirement(j)});
  const auto add = [&](const Family& family, Relation relation) {
    model.add_stated(family, about, promise.where,
                     promise_keys.at(static_cast<std::size_t>(promise.kind)),
                     model.release_key(promise.release), std::move(relation));
  };
  if (promise.kind != Promise::Kind::not_before) {
    add(promise.kind == Promise::Kind::by ? ship_by_family : ship_in_family,
        equal(model.ships_in(j, promise.earliest(), promise.release), Decimal(1)));
  } else if (const Expression early = model.shipped_by(j, promise.release - 1);
             !early.terms.empty()) {
    add(not_before_family, equal(early, Decimal(0)));
  }
}

}  // namespace

/// The selection of a roadmap, with the order of releases, promises and the past.
void add_roadmap(ModelBuilder& model) {
  const Scenario& scenario = model.scenario();
  add_selection(model, shipped_symbol);
  model.describe(roadmap_notation(scenario.carry_over));
  for (RequirementIndex j = 0; j < scenario.requirements.size(); ++j) {
    for (ReleaseIndex t = 1; t < model.releases(); ++t) {
      if (const Expression earlier = model.shipped_by(j, t - 1);
          !earlier.terms.empty() && model.may_ship_in(j, t)) {
        model.add(order_family, model.in_release(t, {of_requirement(j)}),
                  scenario.requirements[j].where, earlier <= model.shipped_by(j, t));
      }
    }
  }
  for (const Promise& promise : scenario.promises) {
    add_promise(model, promise);
  }
  const int past = scenario.current_release() - 1;
  for (RequirementIndex j = 0; past >= 0 && j < scenario.requirements.size(); ++j) {
    if (const Expression shipped = model.shipped_by(j, past);
        !scenario.is_done(j) && !shipped.terms.empty()) {
      model.add(past_family, model.in_release(past, {of_requirement(j)}),
                scenario.releases[past].where, equal(shipped, Decimal(0)),
                model.recorded({"releases", model.release_key(past), "closed"}));
    }
  }
}

}  // namespace relplan
