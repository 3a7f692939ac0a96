#include <fmt/format.h>

#include <set>
#include <tuple>
#include <utility>

#include "generator/input/tables/backlog.hpp"
#include "generator/text/text.hpp"

namespace relplan::tables {
namespace {

class LinkSettler {
 public:
  LinkSettler(Backlog& backlog, TableFile& table)
      : backlog_(backlog), table_(table), stated_(table.spec().outside_links) {}

  std::vector<Link> settle() {
    const auto is_id = [this](std::string_view id) { return find(id).has_value(); };
    for (const Backlog::Reference& reference : backlog_.links) {
      for (const std::string_view id : id_list(reference.text, is_id)) {
        if (const auto other = find(id)) {
          settle_within(reference, *other);
        } else {
          settle_unknown(reference, id);
        }
      }
    }
    if (met_) {
      table_.note("already met, as the other is finished: " + met_.names());
    }
    if (blocked_) {
      table_.remark(
          stated_.has_value(), blocked_.where(),
          "fixed out for needing what is not planned: " + blocked_.names(),
          // With a preset, `done` would replace the preset's own rules.
          fmt::format("list finished rows under '{}', or set 'outside_links' to block or ignore",
                      table_.spec().preset != nullptr ? "also_done" : "done"));
    }
    if (ignored_) {
      table_.remark(stated_.has_value(), ignored_.where(),
                    "taken as met, though the other is not planned here: " + ignored_.names(),
                    "set 'outside_links' to ignore or block");
    }
    return std::move(links_);
  }

 private:
  using Fate = Backlog::Fate;

  std::optional<std::uint32_t> find(std::string_view id) const { return backlog_.find_named(id); }

  std::uint32_t whole_of(std::uint32_t entry) const {
    return backlog_.facts[entry].fate == Fate::part ? backlog_.facts[entry].whole : entry;
  }
  Fate fate_of(std::uint32_t entry) const { return backlog_.facts[entry].fate; }

  void settle_within(const Backlog::Reference& reference, std::uint32_t other) {
    std::uint32_t from = whole_of(reference.from);
    std::uint32_t to = whole_of(other);
    const Dependency::Kind kind = reference.kind;
    if (reference.reversed || (kind != Dependency::Kind::needs && fate_of(from) != Fate::planned)) {
      std::swap(from, to);
    }
    const bool among_parts = from == to && other != reference.from;
    if (fate_of(from) != Fate::planned || (among_parts && kind != Dependency::Kind::excludes)) {
      return;
    }
    const std::string& id = backlog_.entries[to].id;
    if (fate_of(to) == Fate::planned) {
      links_.push_back({kind, from, id, reference.where});
    } else if (!settled_.emplace(kind, from, id).second) {
      return;  // Trackers write a link on both of its ends.
    } else if (fate_of(to) == Fate::finished && kind == Dependency::Kind::excludes) {
      fix_out(from, id, kind, reference.where);
      table_.note("fixed out, as the other is finished: " + statement(from, kind, id));
    } else if (fate_of(to) == Fate::finished) {
      met_.add(statement(from, kind, id), reference.where);
    } else if (kind != Dependency::Kind::excludes) {
      apply(stated_.value_or(OutsideLinks::block), from, kind, id, reference.where);
    }
  }

  void settle_unknown(const Backlog::Reference& reference, std::string_view id) {
    const std::uint32_t from = whole_of(reference.from);
    if (fate_of(from) != Fate::planned) {
      return;
    }
    // An export is cut from a larger tracker, where a sheet of one's own should be whole.
    const OutsideLinks policy = stated_.value_or(
        table_.spec().preset != nullptr ? OutsideLinks::ignore : OutsideLinks::error);
    if (policy == OutsideLinks::error && reference.reversed) {
      table_.diagnostics().error(reference.where, "unknown requirement " + in_quotes(id) +
                                                      "; if it is planned elsewhere, set "
                                                      "'outside_links: ignore'");
    } else if (policy == OutsideLinks::error) {
      // The scenario may yet add it.
      links_.push_back({reference.kind, from, std::string(id), reference.where});
    } else if (!reference.reversed && reference.kind != Dependency::Kind::excludes) {
      apply(policy, from, reference.kind, id, reference.where);
    }
  }

  void apply(OutsideLinks policy, std::uint32_t from, Dependency::Kind kind, std::string_view to,
             const Location& where) {
    if (policy == OutsideLinks::error) {
      table_.diagnostics().error(where, statement(from, kind, to) + ", which is left out");
    } else if (policy == OutsideLinks::ignore) {
      ignored_.add(statement(from, kind, to), where);
    } else {
      fix_out(from, to, kind, where);
      blocked_.add(statement(from, kind, to), where);
    }
  }

  void fix_out(std::uint32_t from, std::string_view to, Dependency::Kind kind,
               const Location& where) {
    Requirement& entry = backlog_.entries[from];
    if (entry.fixed == Fixed::in) {
      table_.diagnostics().error(
          where, fmt::format("{}, which is {}, yet is fixed in; change one of the two",
                             statement(from, kind, to),
                             kind == Dependency::Kind::excludes ? "finished" : "not planned"));
    } else if (entry.fixed == Fixed::no) {
      entry.fixed = Fixed::out;
      entry.fixed_where = where;
    }
  }

  std::string statement(std::uint32_t from, Dependency::Kind kind, std::string_view to) const {
    return fmt::format("{} {} {}", in_quotes(backlog_.entries[from].id),
                       kind == Dependency::Kind::needs      ? "requires"
                       : kind == Dependency::Kind::excludes ? "excludes"
                                                            : "goes with",
                       in_quotes(to));
  }

  Backlog& backlog_;
  TableFile& table_;
  std::optional<OutsideLinks> stated_;
  std::vector<Link> links_;
  std::set<std::tuple<Dependency::Kind, std::uint32_t, std::string_view>> settled_;
  Mentions met_;
  Mentions blocked_;
  Mentions ignored_;
};

}  // namespace

std::vector<Link> settle_links(Backlog& backlog, TableFile& table) {
  return LinkSettler(backlog, table).settle();
}

}  // namespace relplan::tables
