#include "runners/plan/check/units.hpp"

namespace relplan {
namespace {

std::string transfer_fault(const Checking& check, const Decision& transfer) {
  const TransferRules& rules = check.scenario.transfers;
  if (check.variant.formulation != Formulation::transfers) {
    return fmt::format("the {} formulation has no transfers", name_of(check.variant.formulation));
  }
  if (transfer.team == transfer.to || rules.efficiency_of(transfer.team, transfer.to).is_zero()) {
    return "that is not allowed";
  }
  if (transfer.amount < 0 || transfer.amount.units() % rules.unit.units() != 0) {
    return fmt::format("days move in positive multiples of {}", rules.unit);
  }
  return {};
}

}  // namespace

void check_transfers(Checking& check) {
  const TransferRules& rules = check.scenario.transfers;
  for (ReleaseIndex t = 0; t < check.scenario.release_count(); ++t) {
    std::vector<Load>& teams = check.result.releases[t].teams;
    for (const Decision& transfer : check.plan.releases[t].of(DecisionKind::transfer)) {
      if (const std::string fault = transfer_fault(check, transfer);
          !fault.empty() && !transfer.amount.is_zero()) {
        check.broken(
            Violation::Kind::transfer, rules.where,
            fmt::format("team {} lends {} days to {}{}; {}", check.team_id(transfer.team),
                        transfer.amount, check.team_id(transfer.to), check.in_release(t), fault));
      }
      teams[transfer.team].sent += transfer.amount;
      teams[transfer.to].received +=
          transfer.amount * rules.efficiency_of(transfer.team, transfer.to);
    }
  }
}

}  // namespace relplan
