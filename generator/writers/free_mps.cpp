#include "generator/writers/comments.hpp"
#include "generator/writers/file_job.hpp"
#include "generator/writers/mps_sections.hpp"

namespace relplan::writers {
namespace {

class FreeCards {
 public:
  FreeCards(FileWriter& out, const ModelNames& names) : out_(out), names_(names) {}

  void line(std::string_view text) {
    out_.buffer().append(text).push_back('\n');
    out_.drain();
  }
  void row(char type, std::size_t row) {
    out_.buffer() += {' ', type, ' '};
    line(row_name(row));
  }
  void entry(std::uint32_t column, std::size_t row, Decimal value) {
    card(names_.columns[column], row_name(row), value);
  }
  void right_side(std::size_t row, Decimal value) { card("RHS", row_name(row), value); }
  void bound(std::string_view type, std::uint32_t column, Decimal value) {
    out_.buffer().append(" ").append(type);
    card("BND", names_.columns[column], value);
  }

 private:
  std::string_view row_name(std::size_t row) const {
    return row < names_.rows.size() ? names_.rows[row] : objective_name;
  }
  void card(std::string_view first, std::string_view second, Decimal value) {
    std::string& text = out_.buffer();
    text += ' ';
    text += first;
    text += ' ';
    text += second;
    text += ' ';
    value.append_to(text);
    text += '\n';
    out_.drain();
  }

  FileWriter& out_;
  const ModelNames& names_;
};

}  // namespace

ModelFile write_free_mps(const FileJob& job) {
  ModelFile file = job.describe(FileFormat::mps, ".mps");
  file.objective_scale = -file.objective_scale;
  ModelNames names = readable_names(job.linear, job.ids);

  FileWriter out(job.folder / file.file);
  Comments comments(out, "*");
  comments.origin(job, file);
  comments.legend(job);
  FreeCards cards(out, names);
  // Without a name and FREE, cbc guesses the layout from the lengths of names.
  cards.line("NAME release FREE");
  write_mps_sections(job.linear, cards);
  out.close();

  file.columns = job.file_columns(std::move(names.columns));
  return file;
}

}  // namespace relplan::writers
