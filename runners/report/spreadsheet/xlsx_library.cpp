#include "runners/report/spreadsheet/xlsx_library.hpp"

#include <dlfcn.h>

#include <string>

#include "generator/diagnostics/error.hpp"

namespace relplan {
namespace {

void* loaded(void* address) {
  if (address == nullptr) {
    const char* cause = ::dlerror();
    throw Error(ExitCode::system_failure,
                std::string("writing a workbook needs libxlsxwriter" LXW_SOVERSION ": ") +
                    (cause != nullptr ? cause : "it cannot be loaded"));
  }
  return address;
}

}  // namespace

const XlsxLibrary& XlsxLibrary::get() {
  static const XlsxLibrary library;
  return library;
}

XlsxLibrary::XlsxLibrary()
    : handle_(loaded(::dlopen("libxlsxwriter.so." LXW_SOVERSION, RTLD_LAZY | RTLD_LOCAL))) {}

void* XlsxLibrary::find(const char* name) const { return loaded(::dlsym(handle_, name)); }

}  // namespace relplan
