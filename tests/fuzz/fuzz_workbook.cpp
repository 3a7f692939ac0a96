// The XML of a workbook. A changed zip file fails its checksum, so the input is zipped here:
// as the sheet, the shared strings, the styles and the list of sheets, parted by zero bytes; or
// as the content of an ODS workbook, if it starts as that does.

#include <minizip/zip.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>

#include "generator/files/file_io.hpp"
#include "generator/input/tables/sheet/workbook.hpp"
#include "generator/text/text.hpp"

namespace {

void add_part(zipFile zip, const char* name, std::string_view content) {
  zipOpenNewFileInZip(zip, name, nullptr, nullptr, 0, nullptr, 0, nullptr, 0, 0);
  zipWriteInFileInZip(zip, content.data(), content.size());
  zipCloseFileInZip(zip);
}

std::string zipped(std::string_view input) {
  static const relplan::TemporaryFolder folder;
  const std::filesystem::path path = folder.path() / "book.xlsx";
  zipFile zip = zipOpen(path.c_str(), APPEND_STATUS_CREATE);
  if (input.starts_with("<office:")) {
    add_part(zip, "mimetype", "application/vnd.oasis.opendocument.spreadsheet");
    add_part(zip, "content.xml", input);
  }
  add_part(zip, "_rels/.rels", R"(<a><r Type="officeDocument" Target="book.xml"/></a>)");
  add_part(zip, "_rels/book.xml.rels",
           R"(<a><r Id="1" Type="worksheet" Target="sheet"/><r Type="styles" Target="styles"/>
              <r Type="sharedStrings" Target="strings"/></a>)");
  for (const char* name : {"sheet", "strings", "styles", "book.xml"}) {
    const std::string_view part = input.substr(0, input.find('\0'));
    add_part(zip, name,
             part.empty() ? R"(<a><sheets><sheet name="s" id="1"/></sheets></a>)" : part);
    input.remove_prefix(std::min(part.size() + 1, input.size()));
  }
  zipClose(zip, nullptr);
  return relplan::try_read_file(path).value_or("");
}

}  // namespace

extern "C" int LLVMFuzzerTestOneInput(const std::uint8_t* data, std::size_t size) {
  using namespace relplan;
  const std::string_view input(reinterpret_cast<const char*>(data), size);
  try {
    const auto sheet = tables::open_workbook(input.starts_with("PK") ? input : zipped(input),
                                             source_named("book.xlsx", ""), {});
    for (tables::Row row; row.end.offset < 1000 && sheet->next(row);) {
      if (std::any_of(row.cells.begin(), row.cells.end(),
                      [](tables::Cell cell) { return find_invalid_utf8(cell.text); })) {
        std::abort();
      }
    }
  } catch (const InputError&) {
    return 0;
  }
  return 0;
}
