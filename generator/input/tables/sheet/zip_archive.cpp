#include "generator/input/tables/sheet/zip_archive.hpp"

#include <minizip/unzip.h>

#include <algorithm>
#include <array>
#include <limits>
#include <map>

#include "generator/text/text.hpp"

namespace relplan {
namespace {

struct MemoryFile {
  std::string_view bytes;
  std::uint64_t position = 0;
};

zlib_filefunc64_def reading_from(MemoryFile& memory) {
  zlib_filefunc64_def calls{};
  calls.opaque = &memory;
  calls.zopen64_file = [](voidpf opaque, const void*, int) { return opaque; };
  calls.zclose_file = [](voidpf, voidpf) { return 0; };
  calls.zerror_file = [](voidpf, voidpf) { return 0; };
  calls.ztell64_file = [](voidpf opaque, voidpf) -> ZPOS64_T {
    return static_cast<MemoryFile*>(opaque)->position;
  };
  calls.zread_file = [](voidpf opaque, voidpf, void* buffer, uLong size) -> uLong {
    MemoryFile& file = *static_cast<MemoryFile*>(opaque);
    const std::size_t count = file.bytes.copy(static_cast<char*>(buffer), size, file.position);
    file.position += count;
    return count;
  };
  calls.zseek64_file = [](voidpf opaque, voidpf, ZPOS64_T offset, int origin) -> long {
    MemoryFile& file = *static_cast<MemoryFile*>(opaque);
    const std::uint64_t base = origin == ZLIB_FILEFUNC_SEEK_SET   ? 0
                               : origin == ZLIB_FILEFUNC_SEEK_CUR ? file.position
                                                                  : file.bytes.size();
    if (offset > file.bytes.size() - base) {
      return -1;
    }
    file.position = base + offset;
    return 0;
  };
  return calls;
}

}  // namespace

struct ZipArchive::State {
  struct Member {
    unz64_file_pos position{};
    std::uint64_t size = 0;
  };
  MemoryFile memory;
  std::unique_ptr<void, decltype(&unzClose)> zip{nullptr, unzClose};
  std::map<std::string, Member> members;
};

ZipArchive::ZipArchive(std::string_view bytes) : state_(std::make_unique<State>()) {
  state_->memory.bytes = bytes;
  zlib_filefunc64_def calls = reading_from(state_->memory);
  state_->zip.reset(unzOpen2_64("", &calls));
  unzFile zip = state_->zip.get();
  for (int status = unzGoToFirstFile(zip); status == UNZ_OK; status = unzGoToNextFile(zip)) {
    std::array<char, 512> name{};
    unz_file_info64 info{};
    State::Member member;
    if (unzGetCurrentFileInfo64(zip, &info, name.data(), name.size() - 1, nullptr, 0, nullptr, 0) !=
            UNZ_OK ||
        unzGetFilePos64(zip, &member.position) != UNZ_OK) {
      state_->members.clear();
      return;
    }
    member.size = info.uncompressed_size;
    std::ranges::replace(name, '\\', '/');
    state_->members.emplace(ascii_lower(name.data()), member);
  }
}

ZipArchive::~ZipArchive() = default;

std::vector<std::string> ZipArchive::names() const {
  std::vector<std::string> names(state_->members.size());
  std::ranges::transform(state_->members, names.begin(), [](const auto& one) { return one.first; });
  return names;
}

std::optional<std::uint64_t> ZipArchive::size_of(const std::string& name) const {
  const auto member = state_->members.find(name);
  return member == state_->members.end() ? std::nullopt : std::optional(member->second.size);
}

std::optional<std::string> ZipArchive::read(const std::string& name) const {
  const auto member = state_->members.find(name);
  unzFile zip = state_->zip.get();
  if (member == state_->members.end() || member->second.size > std::numeric_limits<int>::max() ||
      unzGoToFilePos64(zip, &member->second.position) != UNZ_OK ||
      unzOpenCurrentFile(zip) != UNZ_OK) {
    return std::nullopt;
  }
  std::string content(member->second.size, '\0');
  const int count = unzReadCurrentFile(zip, content.data(), content.size());
  // Closing compares the checksum.
  if (unzCloseCurrentFile(zip) != UNZ_OK || count != static_cast<int>(content.size())) {
    return std::nullopt;
  }
  return content;
}

}  // namespace relplan
