#include "runners/grid/run/makefile.hpp"

#include "generator/files/output_folder.hpp"
#include "runners/grid/run/script_words.hpp"
#include "runners/render/document/mustache.hpp"

namespace relplan {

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
