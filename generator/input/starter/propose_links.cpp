#include <fmt/format.h>

#include <algorithm>
#include <set>

#include "generator/input/starter/proposal.hpp"
#include "generator/input/tables/reading/cell_lists.hpp"
#include "generator/text/text.hpp"
#include "generator/yaml/parse.hpp"

namespace relplan::tables {
namespace {

class LinkProposer {
 public:
  LinkProposer(Survey& survey, Proposal& proposal)
      : survey_(survey), proposal_(proposal), title_(survey.column_of("title")) {}

  void propose(bool is_roadmap) {
    for (const Candidate& fixed : survey_.candidates("fixed", Evidence::name)) {
      propose_fixed(fixed);
    }
    for (const Candidate& numbers : survey_.candidates("internal_id")) {
      if (numbers.evidence == Evidence::layout) {
        name_column("internal_id", numbers, {numbers->name});
      }
    }
    for (const std::string role :
         {"requires_any", "required_by", "requires", "excludes", "together", "parent"}) {
      if (const Candidates columns = survey_.candidates(
              role, role == "requires" ? Evidence::part_of_name : Evidence::layout);
          !columns.empty()) {
        propose_column(role, columns[0]);
      }
    }
    // A roadmap reads a column of this name unasked.
    if (const Columns after = survey_.header().find("after"); is_roadmap && !after.empty()) {
      if (const ColumnProfile& column = survey_.profiles()[after[0]];
          column.filled > 0 && survey_.is_free(column)) {
        propose_column("after", {&column});
      }
    }
    if (by_title_ && title_ != nullptr) {
      proposal_.columns["internal_id"] = {"internal_id: " + yaml_text(title_->own_name),
                                          "links may go by title"};
    }
    if (!unknown_.empty()) {
      proposal_.keys.push_back(
          todo_line("outside_links: ignore",
                    fmt::format("whether the links to {}, which no row is, may be taken as met",
                                quoted_names({unknown_.begin(), unknown_.end()}))));
    }
    if (has_bars_) {
      proposal_.keys.push_back(
          todo_line("bars: either", "whether A|B among the prerequisites means either or both"));
    }
    ask_about_parents();
  }

 private:
  struct Names {
    std::size_t known = 0;
    bool by_title = false;
    bool has_bars = false;
    std::set<std::string> unknown{};
  };

  void name_column(const std::string& role, const Candidate& column,
                   const std::vector<std::string>& headers) {
    const std::string question =
        fmt::format("whether {} holds what '{}' needs", in_quotes(column->name), role);
    proposal_.columns[role] = {fmt::format("{}: {}", role, yaml_headers(headers)),
                               column.is_sure() ? "" : question, !column.is_sure()};
    survey_.take_alike(role, *column);
  }

  void propose_fixed(const Candidate& column) {
    if (std::ranges::all_of(column->values, [](const ValueCount& value) {
          const std::string word = folded(value.text);
          return word == "in" || word == "out" || word == "free" || word == "-";
        })) {
      name_column("fixed", column, {column->name});
      return;
    }
    proposal_.ask("fixed", "[]",
                  fmt::format("whether {} marks finished rows, or fixes rows in or out; for the "
                              "latter, name it here, and its words in 'labels.fixed'",
                              column->with_samples()));
    proposal_.discussed.insert(column->column);
  }

  void add_names(std::string_view text, Names& names) const {
    const auto is_row = [this](std::string_view name) { return survey_.names_row(name); };
    if (text.empty() || (survey_.words().means_nothing(text) && !is_row(text))) {
      return;
    }
    names.has_bars |= text.find('|') != std::string_view::npos && !is_row(text);
    for (const std::string_view item : id_list(text, is_row)) {
      for (const std::string_view name :
           is_row(item) ? std::vector{item} : alternatives_in(item, false, survey_.words())) {
        names.known += is_row(name) ? 1 : 0;
        names.by_title |= is_row(name) && !survey_.is_id(name);
        if (!is_row(name)) {
          names.unknown.emplace(name);
        }
      }
    }
  }

  Names names_under(const std::vector<std::string>& headers) const {
    Columns columns;
    for (const std::string& header : headers) {
      add_columns(columns, survey_.header().find(header));
    }
    Names names;
    survey_.for_each_open_row([&](const Row& row) {
      for (const std::uint32_t column : columns) {
        add_names(row[column].text, names);
      }
    });
    return names;
  }

  void propose_column(const std::string& role, const Candidate& column) {
    if (column.evidence == Evidence::preset || column.evidence == Evidence::spare) {
      survey_.take_alike(role, *column);
      return;
    }
    if (column.evidence == Evidence::layout) {
      name_column(role, column, {column->name});
      return;
    }
    const std::vector<std::string> headers =
        role == "parent" ? std::vector{column->name} : survey_.take_siblings(role, *column);
    const Names names = names_under(headers);
    if (names.known == 0 && role != "parent") {
      proposal_.ask(role, "[]",
                    fmt::format("the links under {}, which are not read, as they name no row",
                                quoted_names(headers)));
    } else if (names.known > 0) {
      name_column(role, column, headers);
      by_title_ |= names.by_title;
      has_bars_ |= names.has_bars && role == "requires";
      if (role != "parent") {
        unknown_.insert(names.unknown.begin(), names.unknown.end());
      } else {
        proposal_.ask(role, yaml_text(column->name),
                      "whether a row is planned only as a part of its parent");
      }
    }
  }

  /// Only the user knows whether a story's estimate covers its tasks.
  void ask_about_parents() {
    const ColumnProfile* effort = survey_.column_of("effort");
    const ColumnProfile* parent = survey_.column_of("parent");
    const Candidates levels = survey_.candidates("levels");
    if (effort == nullptr || holds_totals(survey_.header(), effort->column, survey_.preset()) ||
        (parent == nullptr && levels.empty())) {
      return;
    }
    const Columns names = survey_.preset() != nullptr
                              ? survey_.preset()->find_all(survey_.header(), "internal_id")
                              : Columns();
    const std::uint32_t fallback = title_ != nullptr ? title_->column : 0;
    const std::uint32_t alias = names.empty() ? fallback : names[0];
    std::set<std::string, std::less<>> estimated;
    std::set<std::string> parents;
    survey_.for_each_open_row([&](const Row& row) {
      if (row[effort->column].is_nil()) {
        return;
      }
      estimated.emplace(row[survey_.column_of("id")->column].text);
      estimated.emplace(row[alias].text);
      if (parent != nullptr && !row[parent->column].blank()) {
        parents.emplace(row[parent->column].text);
      }
    });
    if (parent == nullptr || std::ranges::any_of(parents, [&](const std::string& name) {
          return estimated.contains(name);
        })) {
      proposal_.keys.push_back(todo_line("parent_effort: own",
                                         "own if the estimates of parts add to their parent's, "
                                         "total if the parent's covers them"));
    }
  }

  Survey& survey_;
  Proposal& proposal_;
  const ColumnProfile* title_;
  std::set<std::string> unknown_;
  bool by_title_ = false;
  bool has_bars_ = false;
};

}  // namespace

void propose_links(Survey& survey, bool is_roadmap, Proposal& proposal) {
  LinkProposer(survey, proposal).propose(is_roadmap);
}

}  // namespace relplan::tables
