#pragma once

#include <dlfcn.h>
#include <xlsxwriter.h>

#include <string>

#include "generator/diagnostics/error.hpp"

namespace relplan {

/// libxlsxwriter, loaded when the first workbook is written. Linking it would load libcrypto at
/// each start of the program, which takes longer than solving a small scenario.
class XlsxLibrary {
 public:
  /// Throws `Error` if the library is not installed.
  static const XlsxLibrary& get() {
    static const XlsxLibrary library;
    return library;
  }

 private:
  static void* loaded(void* address) {
    if (address == nullptr) {
      const char* cause = ::dlerror();
      throw Error(ExitCode::system_failure,
                  std::string("writing a workbook needs libxlsxwriter" LXW_SOVERSION ": ") +
                      (cause != nullptr ? cause : "it cannot be loaded"));
    }
    return address;
  }
  void* find(const char* name) const { return loaded(::dlsym(handle_, name)); }

  void* handle_ = loaded(::dlopen("libxlsxwriter.so." LXW_SOVERSION, RTLD_LAZY | RTLD_LOCAL));

 public:
#define RELPLAN_XLSX_CALL(name) \
  decltype(&::name) const name = reinterpret_cast<decltype(&::name)>(find(#name))
  RELPLAN_XLSX_CALL(workbook_new_opt);
  RELPLAN_XLSX_CALL(workbook_set_properties);
  RELPLAN_XLSX_CALL(workbook_add_worksheet);
  RELPLAN_XLSX_CALL(workbook_add_format);
  RELPLAN_XLSX_CALL(workbook_close);
  RELPLAN_XLSX_CALL(lxw_workbook_free);
  RELPLAN_XLSX_CALL(lxw_strerror);
  RELPLAN_XLSX_CALL(format_set_bold);
  RELPLAN_XLSX_CALL(format_set_align);
  RELPLAN_XLSX_CALL(format_set_bg_color);
  RELPLAN_XLSX_CALL(format_set_font_color);
  RELPLAN_XLSX_CALL(format_set_num_format);
  RELPLAN_XLSX_CALL(worksheet_write_string);
  RELPLAN_XLSX_CALL(worksheet_write_number);
  RELPLAN_XLSX_CALL(worksheet_set_column);
  RELPLAN_XLSX_CALL(worksheet_freeze_panes);
  RELPLAN_XLSX_CALL(worksheet_autofilter);
#undef RELPLAN_XLSX_CALL
};

}  // namespace relplan
