#include "tests/generator/input/tables/table_reading.hpp"

#include <fmt/ranges.h>
#include <minizip/zip.h>

#include <array>

#include "generator/diagnostics/error.hpp"
#include "generator/input/sections/read.hpp"
#include "generator/text/format.hpp"
#include "generator/text/text.hpp"
#include "tests/support/program.hpp"

namespace relplan::testing {

std::string outline(const Scenario& scenario) {
  std::vector<std::string> lines;
  for (const Requirement& requirement : scenario.requirements) {
    std::vector<std::string> effort;
    for (const auto& [team, days] : requirement.effort) {
      effort.push_back(fmt::format("{}={}", scenario.teams[team].id, days));
    }
    constexpr std::array<std::string_view, 3> fixed{"", "|in", "|out"};
    lines.push_back(fmt::format("{}|{}|{}|{}{}", requirement.id, requirement.title,
                                requirement.revenue, fmt::join(effort, " "),
                                fixed.at(static_cast<std::size_t>(requirement.fixed))));
  }
  for (const Dependency& link : scenario.dependencies) {
    constexpr std::array<std::string_view, 4> verbs{"requires", "excludes", "together", "after"};
    lines[link.from] += fmt::format("|{} {}", verbs.at(static_cast<std::size_t>(link.kind)),
                                    scenario.requirements[link.to].id);
  }
  return fmt::format("{}", fmt::join(lines, "\n"));
}

TableReading read_with_files(const std::string& yaml,
                             const std::map<std::string, std::string>& files) {
  const Workspace workspace;
  for (const auto& [name, content] : files) {
    workspace.write(name, content);
  }
  const std::string folder = workspace.path("s.yaml").parent_path().string() + "/";
  const auto without_folder = [&](const std::vector<std::string>& lines) {
    std::string text = fmt::format("{}", fmt::join(lines, "\n"));
    for (std::size_t at = text.find(folder); at != std::string::npos; at = text.find(folder, at)) {
      text.erase(at, folder.size());
    }
    return text;
  };
  TableReading reading;
  try {
    reading.scenario = parse_scenario(yaml, folder + "s.yaml");
    reading.requirements = outline(reading.scenario);
    reading.notes = without_folder(reading.scenario.table_notes);
    reading.warnings = without_folder(reading.scenario.warnings);
  } catch (const InputError& error) {
    reading.errors = without_folder({error.what()});
    reading.requirements = reading.errors;
  }
  return reading;
}

TableReading read_table(const std::string& bytes, const std::string& keys,
                        const std::string& teams) {
  std::string yaml = "requirements: {file: t" + (keys.empty() ? "" : ", " + keys) + "}\nteams:\n";
  for (const std::string& team : split(teams, ',')) {
    yaml += "  - {id: '" + team + "', capacity: 1000000}\n";
  }
  return read_with_files(yaml, {{"t", bytes}});
}

std::string zip_of(const std::map<std::string, std::string>& files) {
  const Workspace workspace;
  zipFile zip = zipOpen(workspace.path("a.zip").c_str(), APPEND_STATUS_CREATE);
  for (const auto& [name, content] : files) {
    zipOpenNewFileInZip(zip, name.c_str(), nullptr, nullptr, 0, nullptr, 0, nullptr, Z_DEFLATED, 1);
    zipWriteInFileInZip(zip, content.data(), content.size());
    zipCloseFileInZip(zip);
  }
  zipClose(zip, nullptr);
  return workspace.read("a.zip");
}

std::string workbook_of(const std::string& rows, const std::string& shared_strings,
                        const std::string& after_rows) {
  return zip_of({
      {"_rels/.rels", R"(<R><Relationship Type="x/officeDocument" Target="xl/workbook.xml"/></R>)"},
      {"xl/workbook.xml", R"(<workbook><sheets><sheet name="Lists" state="hidden" r:id="c"/>
         <sheet name="Backlog" r:id="a"/><sheet name="Notes" r:id="b"/></sheets></workbook>)"},
      {"xl/_rels/workbook.xml.rels", R"(<R>
         <Relationship Id="a" Type="x/worksheet" Target="worksheets/Sheet1.xml"/>
         <Relationship Id="b" Type="x/worksheet" Target="/xl/other.xml"/>
         <Relationship Id="c" Type="x/worksheet" Target="other.xml"/>
         <Relationship Type="x/sharedStrings" Target="strings.xml"/>
         <Relationship Type="x/styles" Target="styles.xml"/></R>)"},
      {"xl/styles.xml", R"(<styleSheet><numFmts><numFmt numFmtId="164" formatCode="dd\.\ mmm"/>
         <numFmt numFmtId="165" formatCode="[Red]General&quot; days&quot;"/></numFmts><cellXfs>
         <xf numFmtId="0"/><xf numFmtId="14"/><xf numFmtId="164"/><xf numFmtId="165"/></cellXfs>
         </styleSheet>)"},
      {"xl/strings.xml", "<sst>" + shared_strings + "</sst>"},
      {"xl/worksheets/sheet1.xml",
       "<worksheet><sheetData>" + rows + "</sheetData>" + after_rows + "</worksheet>"},
      {"xl/other.xml", R"(<x:worksheet><x:sheetData><x:row><x:c t="str"><x:v>id</x:v></x:c>
         <x:c t="str"><x:v>A</x:v></x:c></x:row><x:row><x:c><x:v>7</x:v></x:c>
         <x:c><x:v>3</x:v></x:c></x:row></x:sheetData></x:worksheet>)"},
  });
}

}  // namespace relplan::testing
