#include "runners/grid/run/makefile.hpp"

#include "generator/files/output_folder.hpp"
#include "generator/text/text.hpp"
#include "runners/render/document/mustache.hpp"

namespace relplan {
namespace {

/// A `shell_word` inside a recipe of a makefile.
std::string recipe_word(std::string_view text) {
  if (text.find('\n') != std::string_view::npos) {
    throw Error(ExitCode::bad_input,
                "make cannot run " + in_quotes(text) + ", whose path has a line break");
  }
  std::string word;
  for (const char c : shell_word(text)) {
    word.append(c == '$' ? 2 : 1, c);
  }
  return word;
}

}  // namespace

std::string shell_word(std::string_view text) {
  constexpr std::string_view plain =
      "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789/._+-";
  if (!text.empty() && text.find_first_not_of(plain) == std::string_view::npos) {
    return std::string(text);
  }
  std::string word = "'";
  for (const char c : text) {
    word += c == '\'' ? std::string_view("'\\''") : std::string_view(&c, 1);
  }
  return word + "'";
}

void write_grid_makefile(const Study& study, const GridFolder& folder, const GridCells& cells,
                         const GridCells& missing) {
  for (const GridCell& cell : missing) {
    if (std::filesystem::exists(folder.cell_path(cell) / GridFolder::record_name)) {
      const FileLock lock = folder.cell_lock(cell);
      lock.lock(study.stop());
      if (!folder.is_done(cell)) {
        folder.forget(cell);
      }
    }
  }
  std::string targets;
  for (const GridCell& cell : cells) {
    targets += " \\\n  cells/" + cell.name + "/" + std::string(GridFolder::record_name);
  }
  const std::string text = render_template(
      study.setup().templates, "grid/Makefile",
      {{"program", study.setup().worker.string()}, {"targets", targets}}, recipe_word);
  if (try_read_file(folder.path() / "Makefile") != text) {
    const OutputFolder files(folder.path(), folder.makefile());
    files.write("Makefile", text);
    files.commit();
  }
}

}  // namespace relplan
