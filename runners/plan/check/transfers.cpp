#include "runners/plan/check/units.hpp"

namespace relplan {
namespace {

std::string transfer_fault(const Checking& check, const Transfer& transfer) {
  const TransferRules& rules = check.scenario.transfers;
  if (check.variant.formulation != Formulation::transfers) {
    return fmt::format("the {} formulation has no transfers", name_of(check.variant.formulation));
  }
  if (transfer.from == transfer.to || rules.efficiency_of(transfer.from, transfer.to).is_zero()) {
    return "that is not allowed";
  }
  if (transfer.days < 0 || transfer.days.units() % rules.unit.units() != 0) {
    return fmt::format("days move in positive multiples of {}", rules.unit);
  }
  return {};
}

}  // namespace

void check_transfers(Checking& check) {
  const TransferRules& rules = check.scenario.transfers;
  for (ReleaseIndex t = 0; t < check.scenario.release_count(); ++t) {
    std::vector<Load>& teams = check.result.releases[t].teams;
    for (const Transfer& transfer : check.plan.releases[t].transfers) {
      if (const std::string fault = transfer_fault(check, transfer);
          !fault.empty() && !transfer.days.is_zero()) {
        check.broken(
            Violation::Kind::transfer, rules.where,
            fmt::format("team {} lends {} days to {}{}; {}", check.team_id(transfer.from),
                        transfer.days, check.team_id(transfer.to), check.in_release(t), fault));
      }
      teams[transfer.from].sent += transfer.days;
      teams[transfer.to].received +=
          transfer.days * rules.efficiency_of(transfer.from, transfer.to);
    }
  }
}

}  // namespace relplan
