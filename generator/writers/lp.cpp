#include <utility>

#include "generator/writers/comments.hpp"
#include "generator/writers/file_job.hpp"

namespace relplan::writers {
namespace {

/// Writes the sections of a CPLEX LP file. Only headers start in the first column, where glpsol
/// would take a name for a keyword.
class LpSections {
 public:
  LpSections(FileWriter& out, const ModelNames& names)
      : out_(out), text_(out.buffer()), names_(names) {}

  void write(const LinearModel& model) {
    // Every column is listed, since readers number the columns as they meet them.
    out_.line("Maximize");
    begin_sum(objective_name);
    for (std::uint32_t column = 0; column < model.columns.size(); ++column) {
      term({column, model.columns[column].objective});
    }
    out_.line("\nSubject To");
    for (std::size_t index = 0; index < model.rows.size(); ++index) {
      row(names_.rows[index], model.rows[index]);
    }
    list("Bounds\n", model, true,
         [](const Column& column) { return column.upper && !is_zero_one(column); });
    // The headers are spelled out: cbc misreads `gen` and `bin`.
    list("Generals\n", model, false, [](const Column& column) {
      return column.domain != Domain::continuous && !is_zero_one(column);
    });
    list("Binaries\n", model, false, is_zero_one);
    out_.line("End");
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

  void row(std::string_view name, const Row& own) {
    begin_sum(name);
    for (const Term& each : own.terms) {
      term(each);
    }
    // glpsol refuses a row with no term.
    if (own.terms.empty()) {
      term({0, 0});
    }
    own.bound.append_to(text_ += own.sense == Sense::equal ? " = " : " <= ");
    out_.line("");
  }

  void list(std::string_view header, const LinearModel& model, bool with_bounds,
            bool (*belongs)(const Column&)) {
    for (std::size_t index = 0; index < model.columns.size(); ++index) {
      if (const Column& column = model.columns[index]; belongs(column)) {
        text_.append(std::exchange(header, "")).append(" ").append(names_.columns[index]);
        if (with_bounds) {
          column.upper->append_to(text_ += column.upper->is_zero() ? " = " : " <= ");
        }
        out_.line("");
      }
    }
  }

  FileWriter& out_;
  std::string& text_;
  const ModelNames& names_;
  std::size_t width_ = 0;
  bool has_term_ = false;
};

}  // namespace

ModelFile write_lp(const FileJob& job) {
  ModelFile file = job.describe(FileFormat::lp, ".lp");
  ModelNames names = readable_names(job.linear, job.ids);

  FileWriter out(job.folder / file.file);
  Comments(out, "\\", job, file).legend();
  LpSections(out, names).write(job.linear);
  out.close();

  file.columns = job.file_columns(std::move(names.columns));
  return file;
}

}  // namespace relplan::writers
