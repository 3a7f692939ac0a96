#include "generator/files/input_log.hpp"

#include <fmt/ranges.h>
#include <nettle/sha2.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <utility>

namespace relplan {
namespace {

thread_local InputLog* current_input_log = nullptr;

std::string sha256_of(std::string_view bytes) {
  sha256_ctx context{};
  sha256_init(&context);
  sha256_update(&context, bytes.size(), reinterpret_cast<const std::uint8_t*>(bytes.data()));
  std::array<std::uint8_t, SHA256_DIGEST_SIZE> digest{};
  sha256_digest(&context, digest.size(), digest.data());
  return fmt::format("{:02x}", fmt::join(digest, ""));
}

}  // namespace

InputLog::InputLog() : outer_(std::exchange(current_input_log, this)) {}

InputLog::~InputLog() { current_input_log = outer_; }

void InputLog::note(const std::filesystem::path& path, std::string_view bytes) {
  if (current_input_log == nullptr) {
    return;
  }
  std::vector<HashedFile>& files = current_input_log->files_;
  if (HashedFile file{path, sha256_of(bytes)}; std::ranges::count(files, file) == 0) {
    files.push_back(std::move(file));
  }
}

}  // namespace relplan
