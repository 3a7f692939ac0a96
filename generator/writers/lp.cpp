#include <utility>

#include "generator/writers/comments.hpp"
#include "generator/writers/file_job.hpp"

namespace relplan::writers {
namespace {

/// Writes the sections of a CPLEX LP file. Only headers start in the first column, where glpsol
/// would take a name for a keyword.
class LpSections {
 public:
  LpSections(FileWriter& out, const LinearModel& model, const ModelNames& names)
      : out_(out), text_(out.buffer()), model_(model), names_(names) {}

  /// Every column is listed, since readers number the columns as they meet them.
  void objective() {
    text_ += "Maximize\n";
    begin_sum(objective_name);
    for (std::uint32_t column = 0; column < model_.columns.size(); ++column) {
      term({column, model_.columns[column].objective});
    }
    end_line();
  }

  void rows() {
    text_ += "Subject To\n";
    for (std::size_t index = 0; index < model_.rows.size(); ++index) {
      const Row& row = model_.rows[index];
      begin_sum(names_.rows[index]);
      for (const Term& each : row.terms) {
        term(each);
      }
      // glpsol refuses a row with no term.
      if (row.terms.empty()) {
        term({0, 0});
      }
      text_ += row.sense == Sense::equal ? " = " : " <= ";
      row.bound.append_to(text_);
      end_line();
    }
  }

  void bounds() {
    std::string_view header = "Bounds\n";
    for (std::size_t index = 0; index < model_.columns.size(); ++index) {
      const Column& column = model_.columns[index];
      if (column.upper && !is_zero_one(column)) {
        text_.append(std::exchange(header, "")).append(" ").append(names_.columns[index]);
        text_ += column.upper->is_zero() ? " = " : " <= ";
        column.upper->append_to(text_);
        end_line();
      }
    }
  }

  /// The headers are spelled out: cbc misreads `gen` and `bin`.
  void domains() {
    list("Generals\n", [](const Column& column) {
      return column.domain != Domain::continuous && !is_zero_one(column);
    });
    list("Binaries\n", is_zero_one);
  }

 private:
  /// cbc misreads lines of 1023 characters; these are for people.
  static constexpr std::size_t line_width = 90;

  void begin_sum(std::string_view name) {
    text_.append(" ").append(name).append(":");
    width_ = name.size() + 2;
    has_term_ = false;
  }

  /// Always `+ 2 x`: cbc misreads `+2x`, and glpsol refuses `+ -2 x`.
  void term(const Term& term) {
    const std::size_t start = text_.size();
    text_ += term.coefficient < 0 ? " - " : " + ";
    term.coefficient.abs().append_to(text_);
    text_ += ' ';
    text_ += names_.columns[term.column];
    const std::size_t length = text_.size() - start;
    width_ += length;
    if (std::exchange(has_term_, true) && width_ > line_width) {
      text_.insert(start, "\n  ");
      width_ = length + 2;
      out_.drain();
    }
  }

  void list(std::string_view header, bool (*belongs)(const Column&)) {
    for (std::size_t index = 0; index < model_.columns.size(); ++index) {
      if (belongs(model_.columns[index])) {
        text_.append(std::exchange(header, "")).append(" ").append(names_.columns[index]);
        end_line();
      }
    }
  }

  void end_line() {
    text_ += '\n';
    out_.drain();
  }

  FileWriter& out_;
  std::string& text_;
  const LinearModel& model_;
  const ModelNames& names_;
  std::size_t width_ = 0;
  bool has_term_ = false;
};

}  // namespace

ModelFile write_lp(const FileJob& job) {
  ModelFile file = job.describe(FileFormat::lp, ".lp");
  ModelNames names = readable_names(job.linear, job.ids);

  FileWriter out(job.folder / file.file);
  Comments comments(out, "\\");
  comments.origin(job, file);
  comments.legend(job);
  LpSections sections(out, job.linear, names);
  sections.objective();
  sections.rows();
  sections.bounds();
  sections.domains();
  out.write("End\n");
  out.close();

  file.columns = job.file_columns(std::move(names.columns));
  return file;
}

}  // namespace relplan::writers
