#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cctype>
#include <kainjow/mustache.hpp>
#include <map>
#include <tuple>

#include "generator/diagnostics/refusal.hpp"
#include "generator/text/text.hpp"
#include "generator/writers/comments.hpp"
#include "generator/writers/contents.hpp"
#include "generator/writers/file_job.hpp"

namespace relplan::writers {
namespace {

/// Marks an empty line, which Kainjow would drop after a section's tag.
constexpr char keep_line = '\f';

/// As Mustache specifies, a section's tag alone on a line leaves no line. Kainjow leaves one for
/// each section that is off.
std::string with_tag_lines_joined(std::string_view text) {
  std::string joined;
  while (!text.empty()) {
    const std::string_view line = text.substr(0, std::min(text.find('\n'), text.size() - 1) + 1);
    const std::string_view tag = trimmed(line);
    const bool alone = tag.ends_with("}}") && tag.rfind("{{") == 0 &&
                       std::string_view("#^/").find(tag[2]) != std::string_view::npos;
    joined.append(tag.empty() ? 1 : 0, keep_line).append(alone ? tag : line);
    text.remove_prefix(line.size());
  }
  return joined;
}

/// The template has a section for each formulation and extension.
std::string symbolic_model(const Templates& templates, const Scenario& scenario,
                           const Variant& variant, bool roadmap) {
  const Templates::File file = templates.get(roadmap ? "ampl/roadmap.mod" : "ampl/release.mod");
  if (const kainjow::mustache::mustache as_written(file.text); !as_written.is_valid()) {
    throw InputError(fmt::format("{}:1:1: {} (counting bytes)", file.origin,
                                 one_line(as_written.error_message())));
  }
  kainjow::mustache::data sections;
  sections.set(std::string(name_of(variant.formulation)), true);
  for (const std::string_view extension : variant.extensions.names()) {
    sections.set(std::string(extension), true);
  }
  sections.set("requires_any",
               variant.has(Extension::dependencies) && !scenario.requires_any.empty());
  sections.set("carry_over", scenario.carry_over);
  std::string text = kainjow::mustache::mustache(with_tag_lines_joined(file.text)).render(sections);
  std::erase(text, keep_line);
  // A statement's last line depends on the extensions, so its semicolon stands alone there.
  constexpr std::string_view lone_semicolon = "\n    ;";
  for (auto at = text.find(lone_semicolon); at != std::string::npos;
       at = text.find(lone_semicolon, at)) {
    const bool after_comment = text.find('#', text.rfind('\n', at - 1) + 1) < at;
    text.erase(at, after_comment ? 0 : lone_semicolon.size() - 1);
    ++at;
  }
  return text;
}

/// `select[sso]`, with the quotes that glpsol would print.
std::string subscripted_name(const Column& column, const IdSpellings& ids, bool roadmap) {
  std::vector<std::string> subscripts;
  for (const Subject& subject : column.about) {
    if (subject.kind == Subject::Kind::release) {
      subscripts.push_back(std::to_string(subject.index + 1));
    } else if (subject.kind != Subject::Kind::none) {
      const std::string id = ids.of(subject);
      const bool bare = std::isdigit(id.front()) == 0 && id.find('#') == std::string::npos;
      subscripts.push_back(bare ? id : "'" + id + "'");
    }
  }
  if (roadmap && column.about[0].kind == Subject::Kind::rule && subscripts.size() == 1) {
    subscripts.emplace_back("0");  // Over the whole roadmap.
  }
  return subscripts.empty()
             ? std::string(column.symbol->name)
             : fmt::format("{}[{}]", column.symbol->name, fmt::join(subscripts, ","));
}

/// glpsol takes the variables in the order of their declarations in `text`; each one's
/// members in the order of first use; and leaves out those with no coefficient.
std::vector<FileColumn> glpsol_columns(const LinearModel& model, const IdSpellings& ids,
                                       std::string_view text, bool roadmap) {
  std::map<const Symbol*, std::size_t> declared;
  for (const Symbol* symbol : symbols_of(model)) {
    declared[symbol] = text.find(fmt::format("var {} ", symbol->name));
  }
  const std::vector<std::size_t> nonzeros = nonzeros_by_column(model);
  std::vector<std::tuple<std::size_t, std::pair<std::uint32_t, TeamIndex>, std::uint32_t>> order;
  for (std::uint32_t index = 0; index < model.columns.size(); ++index) {
    const Column& column = model.columns[index];
    if (nonzeros[index] > 0 || !column.objective.is_zero()) {
      // Equation (3) meets the moves by release, then by the team that they go to.
      order.emplace_back(declared[column.symbol],
                         column.about[1].kind == Subject::Kind::team
                             ? std::pair(column.about[2].index, column.about[1].index)
                             : std::pair(0U, 0U),
                         index);
    }
  }
  std::ranges::sort(order);
  std::vector<FileColumn> columns;
  columns.reserve(order.size());
  for (const auto& [declaration, receiver, index] : order) {
    columns.push_back({subscripted_name(model.columns[index], ids, roadmap), index});
  }
  return columns;
}

}  // namespace

ModelFile write_ampl(const FileJob& job) {
  const ModelOptions& options = job.model.options;
  refuse_if(options.form != Form::paper,
            "the format ampl states only the paper's form of a scenario; use mps, lp or nl");
  ModelFile file = job.describe(FileFormat::ampl, ".mod");
  file.side_files = {job.stem + ".dat"};
  file.objective_offset = 0;  // The symbolic objective includes its constant.
  const bool roadmap = job.model.scenario->is_roadmap();
  const std::string text =
      symbolic_model(job.options.templates, *job.model.scenario, options.variant, roadmap);
  file.columns = glpsol_columns(job.model.linear, job.ids, text, roadmap);

  FileWriter model(job.folder / file.file);
  const Comments origin(model, "#", job, file);
  model.write("\n" + text);
  model.close();

  FileWriter data(job.folder / file.side_files.front());
  Comments(data, "#", job, file).changed_ids();
  write_ampl_data(data, job, roadmap);
  data.close();
  return file;
}

}  // namespace relplan::writers
