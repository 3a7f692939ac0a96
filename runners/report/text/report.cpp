#include "runners/report/text/report.hpp"

#include <algorithm>
#include <numeric>

#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan {
namespace {

using Content = Table::Content;

std::string unless_zero(Decimal number) { return number.is_zero() ? "" : number.to_string(); }

class ReportWriter {
 public:
  ReportWriter(const Scenario& scenario, const Result& result, std::size_t max_rows)
      : scenario_(scenario),
        result_(result),
        plan_(result.plan.value()),
        figures_(result.assessment),
        max_rows_(max_rows) {}

  Document write() && {
    worth();
    const std::vector<std::string> notes = requirement_notes();
    requirements(true, notes);
    requirements(false, notes);
    teams();
    more_days();
    packages();
    return std::move(document_);
  }

 private:
  void add_table(Table table, std::size_t whole_count, std::string_view order = {}) {
    remove_blank_columns(table);
    const std::size_t left_out = whole_count - table.rows.size();
    document_.add(std::move(table));
    if (left_out > 0) {
      document_.add(
          Paragraph{fmt::format("... and {} more{}; --all lists them.", left_out, order)});
    }
  }

  std::size_t shown(std::size_t count) const {
    return max_rows_ == 0 ? count : std::min(count, max_rows_);
  }

  void worth() {
    Table table{{{"Worth"}, {"Amount", Content::number}}};
    for (const ObjectivePart& part : objective_parts) {
      if (const Decimal amount = part.sign * figures_.*part.figure; !amount.is_zero()) {
        table.rows.push_back({std::string(part.label), amount.to_string()});
      }
    }
    if (table.rows.empty()) {
      return;
    }
    table.rows.insert(table.rows.begin(), {"Revenue", figures_.revenue.to_string()});
    table.rows.push_back({"Total", figures_.objective().to_string()});
    document_.add(std::move(table));
  }

  /// The first statement of the scenario that bears on each choice.
  std::vector<std::string> requirement_notes() const {
    std::vector<std::string> notes(plan_.selected.size());
    const auto note = [&](RequirementIndex j, std::string_view words, const std::string& id) {
      if (notes[j].empty()) {
        notes[j] = std::string(words) + id;
      }
    };
    for (RequirementIndex j = 0; j < notes.size(); ++j) {
      if (scenario_.progress && scenario_.progress->done[j]) {
        note(j, "done", "");
      } else if (scenario_.requirements[j].fixed != Fixed::no) {
        note(j, plan_.selected[j] ? "fixed in" : "fixed out", "");
      }
    }
    for (const Dependency& link : scenario_.dependencies) {
      const bool from = plan_.selected[link.from];
      const bool to = plan_.selected[link.to];
      const std::string& from_id = scenario_.requirements[link.from].id;
      const std::string& to_id = scenario_.requirements[link.to].id;
      if (!result_.variant.has(Extension::dependencies)) {
        break;
      }
      if (link.kind == Dependency::Kind::together) {
        note(link.from, "goes with ", to_id);
        note(link.to, "goes with ", from_id);
      } else if (link.kind == Dependency::Kind::excludes && from != to) {
        note(from ? link.to : link.from, "excluded by ", from ? from_id : to_id);
      } else if (link.kind == Dependency::Kind::needs && from) {
        note(link.to, "needed by ", from_id);
      } else if (link.kind == Dependency::Kind::needs && !to) {
        note(link.from, "needs ", to_id);
      }
    }
    for (const PackageIndex p : figures_.complete_packages) {
      for (const RequirementIndex j : scenario_.packages[p].requirements) {
        note(j, "in package ", scenario_.packages[p].id);
      }
    }
    return notes;
  }

  void requirements(bool selected, const std::vector<std::string>& notes) {
    const std::vector<Requirement>& all = scenario_.requirements;
    std::vector<RequirementIndex> chosen = ranked_requirements(scenario_, result_);
    std::erase_if(chosen, [&](RequirementIndex j) { return plan_.selected[j] != selected; });
    document_.add(Heading{selected
                              ? fmt::format("In the release: {} of {}", chosen.size(), all.size())
                              : fmt::format("Left out: {}", chosen.size())});
    if (chosen.empty()) {
      return;
    }

    Table table{{{"Id"},
                 {"Title", Content::prose},
                 {"Revenue", Content::number},
                 {"Days", Content::number},
                 {"Note", Content::prose}}};
    for (const RequirementIndex j : std::span(chosen).first(shown(chosen.size()))) {
      table.rows.push_back({all[j].id, all[j].title, all[j].revenue.to_string(),
                            total_days(all[j].effort).to_string(), notes[j]});
    }
    add_table(std::move(table), chosen.size(), ", with no higher revenue");
  }

  static std::vector<std::string> load_row(const std::string& name, const Load& load, bool binds) {
    const Decimal needed = load.work + load.reserve;
    const bool has_share = binds && load.available() > 0;
    return {name,
            load.own_days.to_string(),
            unless_zero(-load.sent),
            unless_zero(load.received),
            unless_zero(load.hired),
            load.available() != load.own_days ? load.available().to_string() : "",
            load.work.to_string(),
            unless_zero(load.reserve),
            binds ? load.spare().to_string() : "",
            has_share ? percent(needed.to_double() / load.available().to_double()) : ""};
  }

  void teams() {
    constexpr std::size_t available_column = 5;
    const bool pooled = result_.variant.formulation == Formulation::pool;
    Table table{{{"Team"}}};
    for (const char* title : {"Own days", "Lent", "Borrowed", "Hired", "Available", "Work",
                              "Reserve", "Spare", "Load"}) {
      table.columns.push_back({title, Content::number});
    }
    for (TeamIndex i = 0; i < scenario_.teams.size(); ++i) {
      table.rows.push_back(load_row(scenario_.teams[i].id, figures_.teams[i], !pooled));
    }
    if (pooled) {
      table.rows.push_back(load_row("The pool", figures_.total, true));
    }
    const bool any_differs = std::any_of(table.rows.begin(), table.rows.end(), [](const auto& row) {
      return !row[available_column].empty();
    });
    for (auto& row : table.rows) {
      row[available_column] =
          any_differs && row[available_column].empty() ? row[1] : row[available_column];
    }
    document_.add(Heading{"Teams, in person-days"});
    const std::size_t count = table.rows.size();
    add_table(std::move(table), count);
  }

  void more_days() {
    Bullets lines;
    for (const Transfer& transfer : plan_.total().transfers) {
      lines.items.push_back(fmt::format(
          "{} lends {} to {}, worth {} there.", scenario_.teams[transfer.from].id,
          counted_days(transfer.days), scenario_.teams[transfer.to].id,
          transfer.days * scenario_.transfers.efficiency_of(transfer.from, transfer.to)));
    }
    for (const HiringOffer& offer : scenario_.hiring.offers) {
      if (const Decimal hired = plan_.total().hired[offer.team]; hired > 0) {
        lines.items.push_back(fmt::format("{} hires {}, at a cost of {}.",
                                          scenario_.teams[offer.team].id, counted_days(hired),
                                          hired * offer.cost_per_day));
      }
    }
    if (plan_.total().extra_days > 0) {
      lines.items.push_back(fmt::format("The release moves back by {}, at a cost of {}.",
                                        counted_days(plan_.total().extra_days),
                                        figures_.deadline_cost));
    }
    if (!lines.items.empty()) {
      document_.add(Heading{"Transfers, hires and extra days"});
      document_.add(std::move(lines));
    }
  }

  void packages() {
    const std::vector<PackageIndex>& complete = figures_.complete_packages;
    if (!result_.variant.has(Extension::packages)) {
      return;
    }
    document_.add(Heading{
        fmt::format("Complete packages: {} of {}", complete.size(), scenario_.packages.size())});
    if (complete.empty()) {
      return;
    }
    Table table{
        {{"Id"}, {"Title", Content::prose}, {"Bonus", Content::number}, {"Days", Content::number}}};
    for (const PackageIndex p : std::span(complete).first(shown(complete.size()))) {
      const Package& package = scenario_.packages[p];
      table.rows.push_back({package.id, package.title, package.bonus.to_string(),
                            unless_zero(total_days(package.effort))});
    }
    add_table(std::move(table), complete.size());
  }

  const Scenario& scenario_;
  const Result& result_;
  const Plan& plan_;
  const Assessment& figures_;
  std::size_t max_rows_;
  Document document_;
};

}  // namespace

Document report_document(const Scenario& scenario, const Result& result, std::size_t max_rows) {
  Document document;
  document.add(Paragraph{verdict(result)});
  document.add(Paragraph{run_description(scenario, result)});
  if (result.plan) {
    document.append(ReportWriter(scenario, result, max_rows).write());
  }
  return document;
}

std::vector<RequirementIndex> ranked_requirements(const Scenario& scenario, const Result& result) {
  std::vector<RequirementIndex> order(scenario.requirements.size());
  std::iota(order.begin(), order.end(), 0);
  const auto rank = [&](RequirementIndex index) {
    return std::pair(result.plan && result.plan->selected[index],
                     scenario.requirements[index].revenue);
  };
  std::stable_sort(order.begin(), order.end(), [&](RequirementIndex left, RequirementIndex right) {
    return rank(left) > rank(right);
  });
  return order;
}

}  // namespace relplan
