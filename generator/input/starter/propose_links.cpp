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
      : survey_(survey), proposal_(proposal), title_(survey.column_of("title")) {
    const bool has_ids = survey.column_of("row_ids") == nullptr;
    for (Row row(survey.header().end()); survey.sheet().next(row);) {
      if (has_ids) {
        ids_.emplace(row[survey.column_of("id")->column].text);
      }
      if (title_ != nullptr) {
        titles_.emplace(row[title_->column].text);
      }
    }
  }

  void propose() {
    for (const Candidate& fixed : survey_.candidates("fixed", Evidence::name)) {
      name_column("fixed", fixed);
    }
    for (const Candidate& numbers : survey_.candidates("internal_id")) {
      if (numbers.evidence == Evidence::layout) {
        name_column("internal_id", numbers);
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
    name_unread_links();
  }

 private:
  struct Names {
    std::size_t known = 0;
    bool by_title = false;
    bool has_bars = false;
    std::set<std::string> unknown{};
  };

  void name_column(const std::string& role, const Candidate& column) {
    const std::string question =
        fmt::format("whether {} holds what '{}' needs", in_quotes(column->name), role);
    proposal_.columns[role] = {fmt::format("{}: {}", role, yaml_text(column->name)),
                               column.is_sure() ? "" : question, !column.is_sure()};
    take_all(role, column);
  }

  void take_all(const std::string& role, const Candidate& column) {
    for (const std::uint32_t alike : survey_.header().find(column->name)) {
      survey_.take(role, survey_.profiles()[alike]);
    }
  }

  bool is_id(std::string_view name) const {
    return ids_.contains(name) || (name.starts_with('#') && ids_.contains(name.substr(1)));
  }

  Names names_under(const ColumnProfile& column) const {
    const auto is_row = [this](std::string_view name) {
      return is_id(name) || titles_.contains(name);
    };
    Names names;
    survey_.for_each_open_row([&](const Row& row) {
      const std::string_view text = row[column.column].text;
      names.has_bars |= text.find('|') != std::string_view::npos && !is_row(text);
      for (const std::string_view item :
           text.empty() || text == "-" ? std::vector<std::string_view>() : id_list(text, is_row)) {
        for (const std::string_view name :
             is_row(item) ? std::vector{item} : alternatives_in(item, false, survey_.words())) {
          names.known += is_row(name) ? 1 : 0;
          names.by_title |= is_row(name) && !is_id(name);
          if (!is_row(name)) {
            names.unknown.emplace(name);
          }
        }
      }
    });
    return names;
  }

  void propose_column(const std::string& role, const Candidate& column) {
    if (column.evidence == Evidence::preset || column.evidence == Evidence::spare) {
      take_all(role, column);
      return;
    }
    if (column.evidence == Evidence::layout) {
      name_column(role, column);
      return;
    }
    const Names names = names_under(*column);
    if (names.known == 0 && role != "parent") {
      proposal_.ask(role, "[]",
                    fmt::format("the links under {}, which are not read, as they name no row",
                                in_quotes(column->name)));
      take_all(role, column);
    } else if (names.known > 0) {
      name_column(role, column);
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
    if (effort == nullptr || effort->name.starts_with("Σ") ||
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

  void name_unread_links() {
    std::vector<std::string> unread;
    for (const ColumnProfile& profile : survey_.profiles()) {
      const bool is_link =
          is_link_column(profile.name, survey_.preset()) || survey_.is_named(profile, "requires");
      if (is_link && !survey_.is_taken(profile) && profile.filled > 0 &&
          (unread.empty() || unread.back() != profile.name)) {
        unread.push_back(profile.name);
      }
    }
    if (!unread.empty()) {
      proposal_.rules.push_back(todo_line(
          "# Links that are not read",
          fmt::format(
              "whether the links under {} bind the plan; if so, name all columns of what a row "
              "needs in 'columns.requires', and of what needs it in 'columns.required_by'",
              quoted_names(unread))));
    }
  }

  Survey& survey_;
  Proposal& proposal_;
  const ColumnProfile* title_;
  std::set<std::string, std::less<>> ids_;
  std::set<std::string, std::less<>> titles_;
  std::set<std::string> unknown_;
  bool by_title_ = false;
  bool has_bars_ = false;
};

}  // namespace

void propose_links(Survey& survey, Proposal& proposal) { LinkProposer(survey, proposal).propose(); }

}  // namespace relplan::tables
