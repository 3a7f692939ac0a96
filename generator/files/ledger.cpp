#include "generator/files/ledger.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <unistd.h>

#include <algorithm>
#include <sstream>

#include "generator/diagnostics/error.hpp"
#include "generator/files/descriptor.hpp"
#include "generator/files/file_io.hpp"
#include "generator/text/text.hpp"
#include "generator/version.hpp"

namespace relplan {
namespace {

constexpr std::string_view unreadable_fingerprint = "unreadable";

/// Appends `bytes` with `line_end` for each LF or CRLF. `previous` is the byte before them.
void append_with_line_end(std::string& text, std::string_view bytes, std::string_view line_end,
                          char& previous) {
  for (const char byte : bytes) {
    if (byte == '\n') {
      text.resize(text.size() - (previous == '\r' ? 1 : 0));
      text += line_end;
    } else {
      text += byte;
    }
    previous = byte;
  }
}

/// Reads in pieces, since a model file can be larger than the model in memory. An empty `line_end`
/// takes the bytes as they are.
std::string fingerprint_in_pieces(const std::filesystem::path& path, std::string_view line_end) {
  constexpr std::size_t piece_size = std::size_t{1} << 16U;
  const Descriptor file(::open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NOFOLLOW | O_NONBLOCK));
  std::string bytes(piece_size, '\0');
  std::string text;
  std::string digest = fingerprint("");
  const auto digest_until = [&](std::size_t left) {
    while (text.size() > left) {
      digest = fingerprint(digest + fingerprint(std::string_view(text).substr(0, piece_size)));
      text.erase(0, piece_size);
    }
  };
  char previous = 0;
  ssize_t count = 0;
  while ((count = ::read(file.number(), bytes.data(), bytes.size())) > 0) {
    const std::string_view piece(bytes.data(), static_cast<std::size_t>(count));
    if (line_end.empty()) {
      text += piece;
    } else {
      append_with_line_end(text, piece, line_end, previous);
    }
    digest_until(piece_size);  // The last byte stays, since it may be half of a CRLF.
  }
  digest_until(0);
  return count < 0 ? std::string(unreadable_fingerprint) : digest;
}

}  // namespace

Ledger Ledger::of(const std::filesystem::path& folder) {
  Ledger ledger;
  for (const std::string& line : split(try_read_file(folder / ledger_name).value_or(""), '\n')) {
    std::istringstream words(line);
    Entry entry;
    words >> entry.fingerprint >> entry.group;
    // Format 1 does not name itself; a later one will have the line "format N".
    if (entry.fingerprint == "format" && entry.group != "1") {
      refuse_newer_format(folder / ledger_name, entry.group, 1);
    }
    if (std::getline(words >> std::ws, entry.name) && entry.name.find('/') == std::string::npos) {
      ledger.entries.push_back(entry);
    }
  }
  return ledger;
}

void Ledger::write(const std::filesystem::path& file) const {
  std::string lines;
  for (const Entry& entry : entries) {
    lines += fmt::format("{} {} {}\n", entry.fingerprint, entry.group, entry.name);
  }
  write_file(file, lines);
}

const Ledger::Entry* Ledger::find(std::string_view name) const {
  const auto found = std::ranges::find(entries, name, &Entry::name);
  return found != entries.end() ? &*found : nullptr;
}

Ledger::State Ledger::state_of(const std::filesystem::path& file) const {
  const std::string name = file.filename().string();
  State state = State::users;
  for (const Entry& entry : entries) {
    if (entry.name == name && entry.fingerprint == unverified) {
      state = State::unverified;
    } else if (entry.name == name && has_fingerprint(file, entry.fingerprint)) {
      return State::ours;
    }
  }
  // Asked last: without locks, another run may have just removed it.
  return exists(symlink_status(file)) ? state : State::absent;
}

std::string file_fingerprint(const std::filesystem::path& file) {
  return fingerprint_in_pieces(file, "");
}

bool has_fingerprint(const std::filesystem::path& file, std::string_view wanted) {
  return wanted != unreadable_fingerprint &&
         (file_fingerprint(file) == wanted || fingerprint_in_pieces(file, "\n") == wanted ||
          fingerprint_in_pieces(file, "\r\n") == wanted);
}

void refuse_newer_format(const std::filesystem::path& file, std::string_view format, int newest) {
  throw Error(ExitCode::bad_input,
              fmt::format("{} has format {}, and relplan {} reads up to {}; upgrade relplan or "
                          "choose another folder",
                          file.string(), format, relplan_version, newest));
}

}  // namespace relplan
