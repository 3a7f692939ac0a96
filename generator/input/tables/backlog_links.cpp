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
  LinkSettler(Backlog& backlog, TableFile& table, Draft& draft)
      : backlog_(backlog), table_(table), draft_(draft), stated_(table.spec().outside_links) {}

  void settle() {
    for (const Backlog::Reference& reference : backlog_.links) {
      if (reference.any) {
        settle_conditions(reference);
      } else {
        settle_list(reference);
      }
    }
    table_.remark(false, "a bar is read as 'and': ", barred_,
                  "confirm that with 'bars: both'; under 'requires', 'bars: either' makes it 'or'");
    table_.note("only one of these is required: ", alternatives_);
    table_.note("already met, as the other is finished: ", met_);
    // With a preset, `done` would replace the preset's own rules.
    table_.remark(
        stated_.has_value(), "fixed out for needing what is not planned: ", blocked_,
        fmt::format("list finished rows under '{}', or set 'outside_links' to block or ignore",
                    table_.spec().preset != nullptr ? "also_done" : "done"));
    table_.remark(stated_.has_value(),
                  "taken as met, though the other is not planned here: ", ignored_,
                  "set 'outside_links' to ignore or block");
  }

 private:
  using Fate = Backlog::Fate;
  using Kind = Dependency::Kind;

  Fate fate_of(std::uint32_t entry) const { return backlog_.facts[backlog_.whole_of(entry)].fate; }
  bool is_id(std::string_view id) const { return backlog_.find_named(id).has_value(); }
  /// "none", "n/a" and the like, unless a row has that name.
  bool is_nothing(std::string_view text) const {
    return !is_id(text) && table_.spec().words().means_nothing(text);
  }
  Link link_to(std::string_view id, const Backlog::Reference& reference) const {
    return {reference.kind, backlog_.whole_of(reference.from), std::string(id), reference.where};
  }
  std::vector<std::string_view> options_in(std::string_view text, bool at_bars) const {
    return is_id(text) ? std::vector{text} : alternatives_in(text, at_bars, table_.spec().words());
  }

  /// Each item counts, but under `requires` an item may be "a or b".
  void settle_list(const Backlog::Reference& reference) {
    const std::string_view text = reference.text;
    const bool may_choose = reference.kind == Kind::needs && !reference.reversed;
    const std::optional<bool> bars_choose = table_.spec().bars_mean_either;
    const bool planned = fate_of(reference.from) == Fate::planned || reference.reversed;
    for (const std::string_view item : is_id(text) ? std::vector{text} : list_items(text, ",;\n")) {
      if (is_nothing(item)) {
        continue;
      }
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
      if (planned && bars_choose != false && reference.kind != Kind::excludes && !is_id(item) &&
          list_items(item, "|").size() > 1) {
        barred_.add(place(), reference.where);
      }
      for (const std::string_view id : backlog_.names_in(item)) {
        if (const auto other = backlog_.find_named(id)) {
          settle_within(reference, *other);
        } else if (fate_of(reference.from) == Fate::planned) {
          settle_unknown(link_to(id, reference), reference.reversed);
        }
      }
    }
  }

  /// "a, b" and "a; b" are one condition, but "a|b; c|d" is two.
  void settle_conditions(const Backlog::Reference& reference) {
    const auto options_of = [this](std::string_view condition) {
      std::vector<std::string_view> options;
      for (const std::string_view piece : options_in(condition, false)) {
        const std::vector<std::string_view> ids = backlog_.names_in(piece);
        options.insert(options.end(), ids.begin(), ids.end());
      }
      std::erase_if(options, [this](std::string_view id) { return is_nothing(id); });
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
    if (fate_of(reference.from) != Fate::planned) {
      return;
    }
    AnyLink link{backlog_.facts[backlog_.whole_of(reference.from)].position, {}, reference.where};
    std::optional<std::string_view> left_out;
    for (const std::string_view id : options) {
      const auto named = backlog_.find_named(id);
      const Fate fate = named ? fate_of(*named) : Fate::planned;
      const OutsideLinks policy =
          named ? stated_.value_or(OutsideLinks::block) : policy_for_unknown();
      if (fate == Fate::finished) {
        met_.add(statement(link_to(id, reference)), reference.where);
        return;
      }
      if (fate == Fate::planned && (named || policy == OutsideLinks::error)) {
        link.options.push_back(
            Node::scalar(named ? backlog_.entries[backlog_.whole_of(*named)].id : std::string(id),
                         reference.where));
      } else if (policy == OutsideLinks::block) {
        left_out = id;
      } else {
        apply(policy, link_to(id, reference));
        return;
      }
    }
    if (!link.options.empty()) {
      draft_.any_links.push_back(std::move(link));
    } else if (left_out) {
      apply(OutsideLinks::block, link_to(*left_out, reference));
    }
  }

  /// An export is cut from a larger tracker, where a sheet of one's own should be whole.
  OutsideLinks policy_for_unknown() const {
    return stated_.value_or(table_.spec().preset != nullptr ? OutsideLinks::ignore
                                                            : OutsideLinks::error);
  }

  void settle_within(const Backlog::Reference& reference, std::uint32_t other) {
    std::uint32_t from = backlog_.whole_of(reference.from);
    std::uint32_t to = backlog_.whole_of(other);
    const Kind kind = reference.kind;
    const bool mutual = kind == Kind::excludes || kind == Kind::together;
    if (reference.reversed || (mutual && fate_of(from) != Fate::planned)) {
      std::swap(from, to);
    }
    const bool among_parts = from == to && other != reference.from;
    if (fate_of(from) != Fate::planned || (among_parts && kind != Kind::excludes)) {
      return;
    }
    Link link{kind, from, backlog_.entries[to].id, reference.where};
    if (fate_of(to) == Fate::planned) {
      keep(std::move(link));
    } else if (!settled_.emplace(kind, from, to).second) {
      return;  // Trackers write a link on both of its ends.
    } else if (fate_of(to) == Fate::finished && kind == Kind::excludes) {
      fix_out(link);
      table_.note("fixed out, as the other is finished: " + statement(link));
    } else if (fate_of(to) == Fate::finished) {
      met_.add(statement(link), link.where);
    } else if (kind != Kind::excludes) {
      apply(stated_.value_or(OutsideLinks::block), link);
    }
  }

  void settle_unknown(const Link& link, bool reversed) {
    const OutsideLinks policy = policy_for_unknown();
    if (policy == OutsideLinks::error && reversed) {
      table_.diagnostics().error(
          link.where,
          "unknown requirement {}; if it is planned elsewhere, set 'outside_links: ignore'",
          in_quotes(link.to));
    } else if (policy == OutsideLinks::error) {
      keep(link);  // The scenario may yet add it.
    } else if (!reversed && link.kind != Kind::excludes) {
      apply(policy, link);
    }
  }

  void keep(Link link) {
    link.from = backlog_.facts[link.from].position;
    draft_.links.push_back(std::move(link));
  }

  void apply(OutsideLinks policy, const Link& link) {
    if (policy == OutsideLinks::error) {
      table_.diagnostics().error(link.where, statement(link) + ", which is left out");
    } else if (policy == OutsideLinks::ignore) {
      ignored_.add(statement(link), link.where);
      doubt(link, "which is not planned here and is taken as met");
    } else {
      fix_out(link);
      blocked_.add(statement(link), link.where);
      doubt(link, "which is not planned, so it is fixed out");
    }
  }

  void fix_out(const Link& link) {
    Requirement& entry = backlog_.entries[link.from];
    if (entry.fixed == Fixed::in) {
      table_.diagnostics().error(
          link.where, "{}, which is {}, yet is fixed in; change one of the two", statement(link),
          link.kind == Kind::excludes ? "finished" : "not planned");
    } else if (entry.fixed == Fixed::no) {
      entry.fixed = Fixed::out;
      entry.fixed_where = link.where;
    }
  }

  void doubt(const Link& link, std::string_view outcome) {
    backlog_.doubt(TableAccount::Doubt::Kind::outside_link, link.from,
                   fmt::format("{}, {}", predicate(link), outcome), link.where);
  }

  std::string statement(const Link& link) const {
    return in_quotes(backlog_.entries[link.from].id) + " " + predicate(link);
  }

  static std::string predicate(const Link& link) {
    return (link.kind == Kind::needs      ? "requires "
            : link.kind == Kind::excludes ? "excludes "
            : link.kind == Kind::after    ? "comes after "
                                          : "goes with ") +
           in_quotes(link.to);
  }

  Backlog& backlog_;
  TableFile& table_;
  Draft& draft_;
  std::optional<OutsideLinks> stated_;
  std::set<std::tuple<Kind, std::uint32_t, std::uint32_t>> settled_;
  Mentions met_;
  Mentions barred_;
  Mentions alternatives_;
  Mentions blocked_;
  Mentions ignored_;
};

}  // namespace

void settle_links(Backlog& backlog, TableFile& table, Draft& draft) {
  LinkSettler(backlog, table, draft).settle();
}

}  // namespace relplan::tables
