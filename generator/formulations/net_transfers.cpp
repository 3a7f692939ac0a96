// The tight form of equations (3) and (4), in integer columns only.

#include "generator/formulations/net_transfers.hpp"

#include <map>
#include <utility>

#include "generator/formulations/model_builder.hpp"

namespace relplan {
namespace {

constexpr Symbol send_symbol{"send", "s[i]", "s_i",
                             "the transfer units of u days that team i lends"};
constexpr Symbol receive_symbol{"receive", "r[i]", "r_i",
                                "the transfer units of u days that team i borrows"};
constexpr Symbol pair_symbol{"move", "t[i,k]", "t_{ik}",
                             "the transfer units of u days that team i lends to team k"};

constexpr Symbol hand_symbol{"hand", "g[i]", "g_i",
                             "the transfer units that team i keeps, or borrows at full worth"};
constexpr Symbol gather_symbol{"gather", "r[i,alpha]", R"(r_{i\alpha})",
                               "the transfer units that team i borrows at efficiency alpha < 1"};

constexpr Family net_work_family{
    .name = "net_work",
    .equation = "(3), (4)",
    .meaning =
        "A team's work fits in its days, less those it lends, plus the worth of those it borrows.",
    .plain = "sum_j a[i,j] x[j] <= m[i] - u s[i] + alpha u r[i]",
    .latex = R"(\sum_j a_{ij} x_j \le m_i - u s_i + \alpha u r_i)"};

constexpr Family pair_work_family{
    .name = "pair_work",
    .equation = "(3), (4)",
    .meaning = net_work_family.meaning,
    .plain = "sum_j a[i,j] x[j] <= m[i] - u (U[i] - g[i]) + u sum_alpha alpha r[i,alpha]",
    .latex = R"(\sum_j a_{ij} x_j \le m_i - u (U_i - g_i) + u \sum_\alpha \alpha r_{i\alpha})"};

constexpr Family at_hand_family{
    .name = "at_hand",
    .equation = "(4)",
    .meaning =
        "A team has at hand the U units that it could lend, less those it does, plus those it "
        "borrows at full worth.",
    .plain = "g[i] <= U[i] - sum_k t[i,k] + sum_{k: alpha[k,i] = 1} t[k,i]",
    .latex = R"(g_i \le U_i - \sum_k t_{ik} + \sum_{k: \alpha_{ki} = 1} t_{ki})"};

constexpr Family gathered_family{
    .name = "gathered",
    .equation = "(3)",
    .meaning = "A team borrows at an efficiency only what is lent to it at that efficiency.",
    .plain = "r[i,alpha] <= sum_{k: alpha[k,i] = alpha} t[k,i]",
    .latex = R"(r_{i\alpha} \le \sum_{k: \alpha_{ki} = \alpha} t_{ki})"};

constexpr Family lend_family{.name = "lend",
                             .equation = "(4)",
                             .meaning = "A team lends only its own days.",
                             .plain = "u s[i] <= m[i], where s[i] = sum_k t[i,k]",
                             .latex = R"(u s_i \le m_i, \quad s_i = \sum_k t_{ik})"};

constexpr Family balance_family{.name = "balance",
                                .equation = "(4)",
                                .meaning = "No more days are borrowed than are lent.",
                                .plain = "sum_i r[i] <= sum_i s[i]",
                                .latex = R"(\sum_i r_i \le \sum_i s_i)"};

/// Days by team: as they leave it, and what it gains or loses by all transfers together.
struct Flows {
  std::vector<Expression> lent;
  std::vector<Expression> gained;
};

/// The efficiency at which `team` borrows through one column, citing each place that gives it.
Traced shared_efficiency(const ModelBuilder& model, TeamIndex team, Decimal efficiency) {
  const TransferRules& rules = model.scenario().transfers;
  PhraseBuilder phrase;
  bool has_usual = false;
  for (TeamIndex k = 0; model.recording() && k < model.scenario().teams.size(); ++k) {
    if (k != team && rules.efficiency_of(k, team) == efficiency &&
        (rules.pairs.contains({k, team}) || !std::exchange(has_usual, true))) {
      phrase.add_after(phrase.empty() ? "" : ", like ", transfer_efficiency(model, k, team));
    }
  }
  return phrase.with_value(efficiency);
}

/// The units that all teams but one can lend, given those of `all`.
Traced units_of_others(const std::vector<Traced>& lendable, TeamIndex team, const Traced& all) {
  if (all.is_constant()) {
    return all - lendable[team];
  }
  std::vector<Traced> others = lendable;
  others.erase(others.begin() + team);
  return Traced::sum(std::move(others));
}

void add_totals(ModelBuilder& model, ReleaseIndex t, Decimal efficiency,
                const std::vector<Traced>& lendable, Flows& flows) {
  using Part = DecisionColumn::Part;
  const TransferRules& rules = model.scenario().transfers;
  const Traced unit = transfer_unit(model);
  const Traced all_units = Traced::sum(lendable);
  Expression all_sent;
  Expression all_received;
  for (TeamIndex i = 0; i < lendable.size(); ++i) {
    const Subjects about = model.in_release(t, {of_team(i)});
    const Variable sent = model.integer(send_symbol, about, rules.where, lendable[i]);
    const Variable received =
        model.integer(receive_symbol, about, rules.where, units_of_others(lendable, i, all_units));
    model.decide({DecisionKind::transfer, t, sent, i, 0, rules.unit, Part::total_sent});
    model.decide({DecisionKind::transfer, t, received, i, 0, rules.unit, Part::total_received});
    flows.lent[i].add(unit, sent);
    flows.gained[i] = shared_efficiency(model, i, efficiency) * unit * received - flows.lent[i];
    all_sent += sent;
    all_received += received;
  }
  model.add(balance_family, model.in_release(t), rules.where, all_received <= all_sent);
}

/// A column that stands for a sum of moves in a team's capacity row.
struct MoveSum {
  Subjects about;
  Variable column;
  Expression value;
};

/// A team's sums by efficiency. That of efficiency 1 is the units at hand.
using MoveSums = std::map<Decimal, MoveSum>;

MoveSums add_sum_columns(ModelBuilder& model, ReleaseIndex t, TeamIndex team,
                         const std::vector<Traced>& lendable) {
  const TransferRules& rules = model.scenario().transfers;
  std::map<Decimal, Traced> most{{1, lendable[team]}};
  for (TeamIndex k = 0; k < lendable.size(); ++k) {
    if (const Decimal efficiency = rules.efficiency_of(k, team); k != team && efficiency > 0) {
      Traced& units = most[efficiency];
      units = units + lendable[k];
    }
  }
  MoveSums sums;
  for (const auto& [efficiency, units] : most) {
    const auto number = static_cast<std::uint32_t>(sums.size() + 1);
    const Subjects about =
        model.in_release(t, {of_team(team), efficiency == 1 ? Subject{} : numbered(number)});
    const Symbol& symbol = efficiency == 1 ? hand_symbol : gather_symbol;
    sums[efficiency] = {about, model.integer(symbol, about, rules.where, units), {}};
  }
  sums[1].value = lendable[team];
  return sums;
}

void add_pairs(ModelBuilder& model, ReleaseIndex t, const std::vector<Traced>& lendable,
               Flows& flows) {
  const TransferRules& rules = model.scenario().transfers;
  const Traced unit = transfer_unit(model);
  const auto teams = static_cast<TeamIndex>(lendable.size());
  // The sums come first, because lp_solve branches on columns in their order.
  std::vector<MoveSums> sums;
  for (TeamIndex i = 0; i < teams; ++i) {
    sums.push_back(add_sum_columns(model, t, i, lendable));
  }
  for (TeamIndex i = 0; i < teams; ++i) {
    for (TeamIndex k = 0; k < teams; ++k) {
      if (const Decimal efficiency = rules.efficiency_of(i, k); k != i && efficiency > 0) {
        const Variable units = model.integer(
            pair_symbol, model.in_release(t, {of_team(i), of_team(k)}), rules.where, lendable[i]);
        model.decide({DecisionKind::transfer, t, units, i, k, rules.unit});
        flows.lent[i].add(unit, units);
        sums[i][1].value.add(-1, units);
        sums[k][efficiency].value.add(1, units);
      }
    }
  }
  for (TeamIndex i = 0; i < teams; ++i) {
    flows.gained[i] = -unit * lendable[i];
    for (const auto& [efficiency, sum] : sums[i]) {
      model.add(efficiency == 1 ? at_hand_family : gathered_family, sum.about, rules.where,
                sum.column <= sum.value);
      flows.gained[i].add(efficiency == 1 ? unit : shared_efficiency(model, i, efficiency) * unit,
                          sum.column);
    }
  }
}

/// `efficiency` is there if totals can stand for the pairs.
void add_net_flows(ModelBuilder& model, ReleaseIndex t, std::optional<Decimal> efficiency) {
  const std::vector<Team>& teams = model.scenario().teams;
  Flows flows{std::vector<Expression>(teams.size()), std::vector<Expression>(teams.size())};
  std::vector<Traced> lendable;
  for (TeamIndex i = 0; i < teams.size(); ++i) {
    lendable.push_back(lendable_units(model, i, t));
  }
  if (efficiency) {
    add_totals(model, t, *efficiency, lendable, flows);
  } else {
    add_pairs(model, t, lendable, flows);
  }
  for (TeamIndex i = 0; i < teams.size(); ++i) {
    const Crew& team = model.crew(i, t);
    model.add_capacity(efficiency ? net_work_family : pair_work_family, i, t,
                       team.own_days + flows.gained[i] + team.bought_days);
    // Otherwise the bound of the one column says as much.
    if (model.most(flows.lent[i]) > team.own_days.constant) {
      model.add(lend_family, model.in_release(t, {of_team(i)}), teams[i].where,
                flows.lent[i] <= team.own_days);
    }
  }
}

}  // namespace

void fill_move_sums(const LinearModel& model, std::vector<Decimal>& values) {
  for (const Row& row : model.rows) {
    if (row.family != &at_hand_family && row.family != &gathered_family) {
      continue;
    }
    // The sum's column comes before the moves, and its coefficient is 1.
    Decimal sum = row.bound;
    for (auto move = row.terms.begin() + 1; move != row.terms.end(); ++move) {
      sum -= move->coefficient * values[move->column];
    }
    values[row.terms.front().column] = sum;
  }
}

void add_net_transfers(ModelBuilder& model) {
  const std::size_t teams = model.scenario().teams.size();
  auto efficiency = model.scenario().transfers.uniform_efficiency(teams);
  if (efficiency == Decimal(0) || teams == 1) {
    efficiency.reset();
  }
  for (ReleaseIndex t = 0; t < model.releases(); ++t) {
    add_net_flows(model, t, efficiency);
  }
  if (efficiency) {
    model.note_reformulation(
        "The units that each team lends and borrows in total replace a variable for each pair of "
        "teams.",
        "All pairs have one efficiency, of at most 1. So no team gains by lending and borrowing at "
        "once, and any totals with no more borrowed than lent can be split into pairs.");
  } else {
    model.note_reformulation(
        "A team's capacity row has one whole column for each efficiency at which it can borrow, in "
        "place of the moves that the column sums up.",
        "Each is at most its sum, which is whole, and raising it to the sum breaks no row. Solvers "
        "can then round a sum without trying every way to split it.");
  }
  model.note_reformulation("The days that a team spends at home have no variable.",
                           "By equation (4) they are its own days less those that it lends.");
}

}  // namespace relplan
