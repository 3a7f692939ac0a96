#include <fmt/format.h>

#include <algorithm>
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

  SettledLinks settle() {
    for (const Backlog::Reference& reference : backlog_.links) {
      if (reference.any) {
        settle_conditions(reference);
      } else {
        settle_list(reference);
      }
    }
    if (barred_) {
      table_.remark(
          false, barred_.where(), "a bar is read as 'and': " + barred_.names(),
          "confirm that with 'bars: both'; under 'requires', 'bars: either' makes it 'or'");
    }
    if (alternatives_) {
      table_.note("only one of these is required: " + alternatives_.names());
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

  std::uint32_t whole_of(std::uint32_t entry) const { return backlog_.whole_of(entry); }
  Fate fate_of(std::uint32_t entry) const { return backlog_.facts[entry].fate; }

  bool is_id(std::string_view id) const { return find(id).has_value(); }
  std::vector<std::string_view> ids_in(std::string_view text) const {
    return id_list(text, [this](std::string_view id) { return is_id(id); });
  }
  std::vector<std::string_view> options_in(std::string_view text, bool at_bars) const {
    return is_id(text) ? std::vector{text} : alternatives_in(text, at_bars, table_.spec().words());
  }

  /// Each item counts, but under `requires` an item may be "a or b".
  void settle_list(const Backlog::Reference& reference) {
    const std::string_view text = reference.text;
    const bool may_choose = reference.kind == Dependency::Kind::needs && !reference.reversed;
    const std::optional<bool> bars_choose = table_.spec().bars_mean_either;
    const bool planned = fate_of(whole_of(reference.from)) == Fate::planned || reference.reversed;
    for (const std::string_view item : is_id(text) ? std::vector{text} : list_items(text, ",;\n")) {
      const std::vector<std::string_view> options = options_in(item, bars_choose == true);
      const auto place = [&] {
        return fmt::format("{} in row {}", in_quotes(item), reference.where.line);
      };
      if (may_choose && options.size() > 1 &&
          std::ranges::any_of(options, [this](std::string_view id) { return is_id(id); })) {
        alternatives_.add(place(), reference.where);
        settle_any(reference, options);
        continue;
      }
      if (planned && bars_choose != false && reference.kind != Dependency::Kind::excludes &&
          !is_id(item) && list_items(item, "|").size() > 1) {
        barred_.add(place(), reference.where);
      }
      for (const std::string_view id : ids_in(item)) {
        if (const auto other = find(id)) {
          settle_within(reference, *other);
        } else {
          settle_unknown(reference, id);
        }
      }
    }
  }

  /// "a, b" and "a; b" are one condition, but "a|b; c|d" is two.
  void settle_conditions(const Backlog::Reference& reference) {
    const auto options_of = [this](std::string_view condition) {
      std::vector<std::string_view> options;
      for (const std::string_view piece : options_in(condition, false)) {
        const std::vector<std::string_view> ids = ids_in(piece);
        options.insert(options.end(), ids.begin(), ids.end());
      }
      return options;
    };
    const std::vector<std::string_view> parts = list_items(reference.text, ";\n");
    const bool several =
        !is_id(reference.text) && std::ranges::any_of(parts, [&](std::string_view part) {
          return options_of(part).size() > 1;
        });
    for (const std::string_view condition :
         several ? parts : std::vector<std::string_view>{reference.text}) {
      settle_any(reference, options_of(condition));
    }
  }

  void settle_any(const Backlog::Reference& reference,
                  const std::vector<std::string_view>& options) {
    const std::uint32_t from = whole_of(reference.from);
    if (fate_of(from) != Fate::planned || options.empty()) {
      return;
    }
    AnyLink link{from, {}, reference.where};
    std::optional<std::string_view> left_out;
    for (const std::string_view id : options) {
      const auto named = find(id);
      const Fate fate = named ? fate_of(whole_of(*named)) : Fate::planned;
      const OutsideLinks policy =
          named ? stated_.value_or(OutsideLinks::block) : policy_for_unknown();
      if (fate == Fate::finished) {
        met_.add(statement(from, reference.kind, id), reference.where);
        return;
      }
      if (fate == Fate::planned && (named || policy == OutsideLinks::error)) {
        link.options.push_back(Node::scalar(
            named ? backlog_.entries[whole_of(*named)].id : std::string(id), reference.where));
      } else if (policy == OutsideLinks::block) {
        left_out = id;
      } else {
        apply(policy, from, reference.kind, id, reference.where);
        return;
      }
    }
    if (!link.options.empty()) {
      links_.any.push_back(std::move(link));
    } else if (left_out) {
      apply(OutsideLinks::block, from, reference.kind, *left_out, reference.where);
    }
  }

  /// An export is cut from a larger tracker, where a sheet of one's own should be whole.
  OutsideLinks policy_for_unknown() const {
    return stated_.value_or(table_.spec().preset != nullptr ? OutsideLinks::ignore
                                                            : OutsideLinks::error);
  }

  void settle_within(const Backlog::Reference& reference, std::uint32_t other) {
    std::uint32_t from = whole_of(reference.from);
    std::uint32_t to = whole_of(other);
    const Dependency::Kind kind = reference.kind;
    const bool mutual = kind == Dependency::Kind::excludes || kind == Dependency::Kind::together;
    if (reference.reversed || (mutual && fate_of(from) != Fate::planned)) {
      std::swap(from, to);
    }
    const bool among_parts = from == to && other != reference.from;
    if (fate_of(from) != Fate::planned || (among_parts && kind != Dependency::Kind::excludes)) {
      return;
    }
    const std::string& id = backlog_.entries[to].id;
    if (fate_of(to) == Fate::planned) {
      links_.pairs.push_back({kind, from, id, reference.where});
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
    const OutsideLinks policy = policy_for_unknown();
    if (policy == OutsideLinks::error && reference.reversed) {
      table_.diagnostics().error(reference.where,
                                 "unknown requirement " + in_quotes(id) +
                                     "; if it is planned elsewhere, set 'outside_links: ignore'");
    } else if (policy == OutsideLinks::error) {
      // The scenario may yet add it.
      links_.pairs.push_back({reference.kind, from, std::string(id), reference.where});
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
      table_.diagnostics().error(where, "{}, which is {}, yet is fixed in; change one of the two",
                                 statement(from, kind, to),
                                 kind == Dependency::Kind::excludes ? "finished" : "not planned");
    } else if (entry.fixed == Fixed::no) {
      entry.fixed = Fixed::out;
      entry.fixed_where = where;
    }
  }

  std::string statement(std::uint32_t from, Dependency::Kind kind, std::string_view to) const {
    return fmt::format("{} {} {}", in_quotes(backlog_.entries[from].id),
                       kind == Dependency::Kind::needs      ? "requires"
                       : kind == Dependency::Kind::excludes ? "excludes"
                       : kind == Dependency::Kind::after    ? "comes after"
                                                            : "goes with",
                       in_quotes(to));
  }

  Backlog& backlog_;
  TableFile& table_;
  std::optional<OutsideLinks> stated_;
  SettledLinks links_;
  std::set<std::tuple<Dependency::Kind, std::uint32_t, std::string_view>> settled_;
  Mentions met_;
  Mentions barred_;
  Mentions alternatives_;
  Mentions blocked_;
  Mentions ignored_;
};

}  // namespace

SettledLinks settle_links(Backlog& backlog, TableFile& table) {
  return LinkSettler(backlog, table).settle();
}

}  // namespace relplan::tables
