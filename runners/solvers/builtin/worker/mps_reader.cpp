#include "runners/solvers/builtin/worker/mps_reader.hpp"

#include <unordered_map>
#include <utility>

#include "generator/text/lines.hpp"

namespace relplan::glpk {
namespace {

/// MPS has no word for infinity; by custom, numbers from here up stand for it.
constexpr double mps_infinity = 1e30;

class MpsReader {
 public:
  explicit MpsReader(std::string_view text) : line_(text, source_named("model", "")) {}

  MpsModel read() {
    std::string_view section;
    while (line_.next()) {
      if (!line_.indented()) {
        if (line_.word(0) == "ENDATA") {
          return finish();
        }
        if (!line_.word(0).starts_with('*')) {
          section = read_header();
        }
      } else if (section == "ROWS") {
        read_row();
      } else if (section == "COLUMNS") {
        read_column();
      } else if (section == "RHS") {
        read_limits();
      } else if (section == "BOUNDS") {
        read_bound();
      } else {
        line_.fail("data outside a section");
      }
    }
    line_.fail("the file ends without ENDATA");
  }

 private:
  using Index = std::unordered_map<std::string_view, std::size_t>;

  std::string_view read_header() const {
    const std::string_view name = line_.word(0);
    if (name != "NAME" && name != "ROWS" && name != "COLUMNS" && name != "RHS" &&
        name != "BOUNDS") {
      line_.fail("section " + std::string(name) + " is not supported");
    }
    return name;
  }

  void read_row() {
    const std::string_view sense = line_.word(0);
    if (sense == "N" && objective_name_.empty()) {
      objective_name_ = line_.word(1);
      return;
    }
    if (sense != "L" && sense != "G" && sense != "E") {
      line_.fail("row type " + std::string(sense) + " is not supported here");
    }
    declare(row_index_, line_.word(1));
    senses_.push_back(sense.front());
    rows_.emplace_back();
  }

  void read_column() {
    if (line_.word(1) == "'MARKER'") {
      integer_ = line_.word(2) == "'INTORG'";
      return;
    }
    std::vector<Column>& columns = result_.model.columns;
    if (columns.empty() || result_.column_names.back() != line_.word(0)) {
      declare(column_index_, line_.word(0));
      result_.column_names.emplace_back(line_.word(0));
      columns.push_back({.upper = integer_ ? 1 : infinity, .integer = integer_});
    }
    for (std::size_t at = 1; at < line_.size(); at += 2) {
      const double value = line_.number(at + 1);
      if (line_.word(at) == objective_name_) {
        columns.back().cost += value;
      } else {
        rows_[find(row_index_, line_.word(at))].entries.push_back({columns.size() - 1, value});
      }
    }
  }

  void read_limits() {
    for (std::size_t at = 1; at < line_.size(); at += 2) {
      rows_[find(row_index_, line_.word(at))].limit = line_.number(at + 1);
    }
  }

  void read_bound() {
    const std::string_view kind = line_.word(0);
    Column& column = result_.model.columns[find(column_index_, line_.word(2))];
    if (kind == "UP") {
      column.upper = line_.number(3) >= mps_infinity ? infinity : line_.number(3);
    } else if (kind == "LO") {
      column.lower = line_.number(3) <= -mps_infinity ? -infinity : line_.number(3);
    } else if (kind == "FX") {
      column.lower = column.upper = line_.number(3);
    } else if (kind == "PL") {
      column.upper = infinity;
    } else if (kind == "MI") {
      column.lower = -infinity;
    } else if (kind == "FR") {
      column.lower = -infinity;
      column.upper = infinity;
    } else if (kind == "BV") {
      column = {.cost = column.cost, .lower = 0, .upper = 1, .integer = true};
    } else {
      line_.fail("bound type " + std::string(kind) + " is not supported");
    }
  }

  void declare(Index& index, std::string_view name) const {
    if (!index.emplace(name, index.size()).second) {
      line_.fail("'" + std::string(name) + "' is declared twice");
    }
  }

  std::size_t find(const Index& index, std::string_view name) const {
    const auto found = index.find(name);
    if (found == index.end()) {
      line_.fail("'" + std::string(name) + "' is not declared");
    }
    return found->second;
  }

  MpsModel finish() {
    for (std::size_t i = 0; i < rows_.size(); ++i) {
      Row& row = rows_[i];
      combine_entries(row.entries);
      if (senses_[i] != 'G') {
        result_.model.rows.push_back(row);
      }
      if (senses_[i] != 'L') {
        for (Entry& entry : row.entries) {
          entry.weight = -entry.weight;
        }
        row.limit = -row.limit;
        result_.model.rows.push_back(std::move(row));
      }
    }
    return std::move(result_);
  }

  Lines line_;
  MpsModel result_;
  std::string_view objective_name_;
  Index row_index_;
  Index column_index_;
  std::vector<Row> rows_;
  std::vector<char> senses_;
  bool integer_ = false;
};

}  // namespace

MpsModel read_mps(std::string_view text) { return MpsReader(text).read(); }

}  // namespace relplan::glpk
