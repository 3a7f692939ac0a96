#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

namespace relplan {

/// Finds the entries of a growing list by their `id`. One flat array, since a node for each id, as
/// in `std::unordered_map`, would be the greater part of reading a large table.
class EntryIndex {
 public:
  /// `id_at` gives the id of the entry at a position.
  template <typename IdAt>
  std::optional<std::uint32_t> find(std::string_view id, const IdAt& id_at) const {
    const std::uint32_t hash = hash_of(id);
    for (std::size_t at = wrapped(hash); slots_[at].position != vacant; at = wrapped(at + 1)) {
      if (slots_[at].hash == hash && id_at(slots_[at].position) == id) {
        return slots_[at].position;
      }
    }
    return std::nullopt;
  }

  /// The id must be new.
  void add(std::string_view id, std::size_t position) {
    if (size_++ >= slots_.size() / 2) {
      for (const Slot slot : std::exchange(slots_, std::vector<Slot>(slots_.size() * 4))) {
        if (slot.position != vacant) {
          place(slot);
        }
      }
    }
    place({hash_of(id), static_cast<std::uint32_t>(position)});
  }

 private:
  static constexpr std::uint32_t vacant = ~std::uint32_t{0};
  struct Slot {
    std::uint32_t hash = 0;
    std::uint32_t position = vacant;
  };

  static std::uint32_t hash_of(std::string_view id) { return std::hash<std::string_view>()(id); }
  std::size_t wrapped(std::size_t at) const { return at & (slots_.size() - 1); }
  void place(Slot slot) {
    std::size_t at = wrapped(slot.hash);
    while (slots_[at].position != vacant) {
      at = wrapped(at + 1);
    }
    slots_[at] = slot;
  }

  std::vector<Slot> slots_ = std::vector<Slot>(16);  ///< A power of two.
  std::uint32_t size_ = 0;
};

}  // namespace relplan
