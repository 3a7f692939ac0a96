#include <algorithm>
#include <map>
#include <numeric>
#include <span>

#include "generator/input/tables/backlog.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

/// By entry: its parent if both are planned, or else itself. Marks the parents that group others.
std::vector<std::uint32_t> planned_parents(Backlog& backlog) {
  std::vector<std::uint32_t> parents(backlog.entries.size());
  std::iota(parents.begin(), parents.end(), 0);
  const bool has_internal_numbers = std::ranges::any_of(
      backlog.by_internal_id, [](const auto& entry) { return is_digits(entry.first); });
  for (const Backlog::Reference& reference : backlog.parents) {
    // A number is an internal id where there are such: GitLab's two kinds of id overlap.
    const bool internal = has_internal_numbers && is_digits(reference.text);
    auto parent = backlog.find_internal(reference.text);
    parent = parent || internal ? parent : backlog.find(reference.text);
    parent = parent ? parent : backlog.find(number_after_hash(reference.text));
    parent = parent ? parent : backlog.find_internal(without_number_format(reference.text));
    if (parent && backlog.is_planned(reference.from)) {
      backlog.facts[*parent].groups = true;
      parents[reference.from] = backlog.is_planned(*parent) ? *parent : parents[reference.from];
    }
  }
  return parents;
}

std::uint32_t topmost_parent(std::uint32_t entry, const std::vector<std::uint32_t>& parents,
                             const Backlog& backlog) {
  constexpr int max_depth = 100;
  std::uint32_t top = entry;
  for (int depth = 0; parents[top] != top; top = parents[top]) {
    if (++depth > max_depth) {
      fail_at(backlog.entries[entry].where,
              "the parents of {} go round in a circle, or past {} levels",
              in_quotes(backlog.entries[entry].id), max_depth);
    }
  }
  return top;
}

void join_fixed(const Requirement& part, Requirement& whole, Diagnostics& diagnostics) {
  if (part.fixed != Fixed::no && whole.fixed == Fixed::no) {
    whole.fixed = part.fixed;
    whole.fixed_where = part.fixed_where;
  } else if (part.fixed != Fixed::no && part.fixed != whole.fixed) {
    diagnostics.error(part.fixed_where, "{} is part of {}, which is fixed the other way",
                      in_quotes(part.id), in_quotes(whole.id));
  }
}

void trace_part(const Requirement& part, const Requirement& whole, bool adds_effort,
                bool adds_revenue, const TableFile& table) {
  TableTrace* trace = table.trace();
  if (trace == nullptr) {
    return;
  }
  const auto add = [trace](const std::string& from, const std::string& to) {
    if (const Traced* figure = trace->find(from)) {
      trace->parts[to].push_back(*figure);
    }
  };
  for (const Effort& effort : adds_effort ? part.effort : std::vector<Effort>()) {
    add(table.effort_key(part.id, effort.team), table.effort_key(whole.id, effort.team));
  }
  if (adds_revenue) {
    add(table.key_of(part.id, "revenue"), table.key_of(whole.id, "revenue"));
  }
}

void assume_effort(Requirement& entry, Effort effort, const TableFile& table) {
  entry.effort = {effort};
  const Node& section = table.spec().section;
  if (const Node* days = table.trace() != nullptr ? section.find("unestimated") : nullptr) {
    table.trace()->add(table.effort_key(entry.id, effort.team),
                       Traced::stated(section.key + ".unestimated", *days));
  }
}

/// Whether the estimate of an entry above this one includes it. `parents` has no circle.
bool is_covered(std::uint32_t entry, const std::vector<std::uint32_t>& parents,
                const std::vector<Backlog::Facts>& own, const TableSpec& spec) {
  while (parents[entry] != entry) {
    entry = parents[entry];
    if (own[entry].estimated && spec.parents_cover_parts.value_or(own[entry].is_total)) {
      return true;
    }
  }
  return false;
}

Decimal days_in_all(const Requirement& entry) {
  Decimal days;
  for (const Effort& effort : entry.effort) {
    days += effort.days;
  }
  return days;
}

/// `added` has the days that each parent gained from its parts.
void doubt_doubled_parents(const std::map<std::uint32_t, Decimal>& added, Backlog& backlog) {
  for (const auto& [whole, days] : added) {
    if (!days.is_zero() && days_in_all(backlog.entries[whole]) == days * 2) {
      backlog.doubt(TableAccount::Doubt::Kind::counted_twice, whole,
                    "has the same estimate as its parts together, and both count; if it covers "
                    "them, set 'parent_effort: total'",
                    backlog.entries[whole].where);
    }
  }
}

void take_estimates_from_changes(Backlog& backlog, const TableSpec& spec) {
  const Node* changes = spec.section.find("changes");
  for (const Node& change : changes != nullptr ? changes->items() : std::span<const Node>()) {
    const Node* id = change.find("effort") != nullptr ? change.find("id") : nullptr;
    if (const auto entry = id != nullptr ? backlog.find(id->text) : std::nullopt) {
      backlog.facts[*entry].is_estimated_later = true;
    }
  }
}

/// A few rows may well take no work, but many are more likely not estimated yet.
void check_zero_estimates(Backlog& backlog, TableFile& table) {
  constexpr std::size_t one_in = 4;
  Mentions zeros;
  std::size_t estimated = 0;
  for (std::uint32_t index = 0; index < backlog.entries.size(); ++index) {
    const Requirement& entry = backlog.entries[index];
    if (!backlog.is_planned(index) || !backlog.facts[index].estimated) {
      continue;
    }
    ++estimated;
    if (entry.fixed != Fixed::out && !backlog.facts[index].is_estimated_later &&
        days_in_all(entry).is_zero()) {
      zeros.add(in_quotes(entry.id), entry.where);
      if (!table.spec().zero_is_unestimated) {
        backlog.doubt(TableAccount::Doubt::Kind::zero_estimate, index,
                      "has an estimate of 0, and so takes no work", entry.where);
      }
    }
  }
  const bool few = zeros.count() < 2 || zeros.count() * one_in < estimated;
  table.remark(few || table.spec().zero_is_unestimated.has_value(),
               "an estimate of 0, so planned as no work: ", zeros,
               "set 'zero_effort' to unestimated, or to free to confirm that");
}

}  // namespace

void join_parts(Backlog& backlog, TableFile& table) {
  if (backlog.parents.empty()) {
    if (backlog.effort_has_totals && table.columns_of("parent").empty()) {
      table.note(
          "a parent's estimate includes its parts, but no column names parents; if both are in "
          "the table, leave out one of the two");
    }
    return;
  }
  const std::vector<std::uint32_t> parents = planned_parents(backlog);
  const std::vector<Backlog::Facts> own = backlog.facts;
  Mentions parts;
  Mentions gaps;
  Mentions covered;
  Mentions both;
  std::map<std::uint32_t, Decimal> added;
  for (std::uint32_t index = 0; index < parents.size(); ++index) {
    const std::uint32_t top = topmost_parent(index, parents, backlog);
    if (top == index) {
      continue;
    }
    const Requirement& part = backlog.entries[index];
    Requirement& whole = backlog.entries[top];
    backlog.facts[index].fate = Backlog::Fate::part;
    backlog.facts[index].whole = top;
    const std::string name = fmt::format("{} in {}", in_quotes(part.id), in_quotes(whole.id));
    parts.add(name, part.where);
    const bool adds_effort = !is_covered(index, parents, own, table.spec());
    if (own[index].estimated && !adds_effort) {
      covered.add(name, part.where);
    } else if (own[index].estimated && own[top].estimated) {
      both.add(name, part.where);
      added[top] += days_in_all(part);
    } else if (adds_effort && !own[index].estimated && !own[top].estimated) {
      gaps.add(name, part.where);
    }
    trace_part(part, whole, adds_effort, !own[top].has_revenue, table);
    if (adds_effort) {
      for (const Effort& effort : part.effort) {
        effort_of(effort.team, whole.effort).days += effort.days;
      }
      backlog.facts[top].estimated |= own[index].estimated;
    }
    if (!own[top].has_revenue) {
      whole.revenue += part.revenue;
      backlog.facts[top].has_revenue |= own[index].has_revenue;
    }
    join_fixed(part, whole, table.diagnostics());
  }
  table.note("planned with their parents: ", parts);
  const bool stated = table.spec().parents_cover_parts.has_value();
  table.note("the parent's estimate covers that of its part: ", covered);
  table.note("the parent's estimate does not cover its parts, so theirs are added: ", both,
             stated ? "" : "; if it does, set 'parent_effort: total'");
  if (!stated) {
    doubt_doubled_parents(added, backlog);
  }
  table.remark(table.spec().unestimated.has_value(),
               "neither part nor parent has an estimate: ", gaps, "such a part adds no effort");
}

void settle_estimates(Backlog& backlog, TableFile& table) {
  using Action = Unestimated::Action;
  take_estimates_from_changes(backlog, table.spec());
  // A wrong cell was read as 0.
  if (!table.diagnostics().has_errors()) {
    check_zero_estimates(backlog, table);
  }
  // In a column for each team, a blank is how one writes 0.
  const Unestimated rule = table.spec().unestimated.value_or(
      Unestimated{backlog.effort_by_team ? Action::assume : Action::skip});
  const std::string outcome =
      rule.action == Action::skip
          ? "left out"
          : fmt::format("taken as {} {}", rule.days, rule.days == 1 ? "day" : "days");
  Mentions unestimated;
  for (std::size_t index = 0; index < backlog.entries.size(); ++index) {
    Requirement& entry = backlog.entries[index];
    Backlog::Facts& facts = backlog.facts[index];
    if (facts.fate != Backlog::Fate::planned || facts.estimated ||
        (facts.is_estimated_later && rule.action != Action::assume) || entry.fixed == Fixed::out) {
      continue;
    }
    const std::string name = in_quotes(entry.id);
    unestimated.add(name, entry.where);
    if (rule.action == Action::assume && !facts.is_estimated_later) {
      backlog.doubt(TableAccount::Doubt::Kind::assumed_estimate, index,
                    "has no estimate, and is " + outcome, entry.where);
    }
    if (rule.action == Action::error) {
      table.diagnostics().error(entry.where, name + " has no estimate");
    } else if (rule.action == Action::skip && entry.fixed == Fixed::in) {
      table.diagnostics().error(entry.where,
                                "{} is fixed in but has no estimate; give it one, or set "
                                "'unestimated' to a number of days",
                                name);
    } else if (rule.action == Action::skip) {
      facts.fate = Backlog::Fate::unestimated;
    } else if (facts.team) {
      assume_effort(entry, {*facts.team, rule.days}, table);
    } else if (!rule.days.is_zero()) {
      table.diagnostics().error(
          entry.where, name + " has neither an estimate nor a known team; set 'default_team'");
    }
  }
  table.remark(table.spec().unestimated.has_value(), "no estimate, so " + outcome + ": ",
               unestimated, "set 'unestimated' to skip, error or a number of days");
}

}  // namespace relplan::tables
