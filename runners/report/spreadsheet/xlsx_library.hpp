#pragma once

#include <xlsxwriter.h>

namespace relplan {

/// libxlsxwriter, loaded when the first workbook is written. Linking it would load libcrypto at
/// each start of the program, which takes longer than solving a small scenario.
class XlsxLibrary {
 public:
  /// Throws `Error` if the library is not installed.
  static const XlsxLibrary& get();

 private:
  XlsxLibrary();
  void* find(const char* name) const;

  void* handle_;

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
