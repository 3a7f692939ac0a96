#pragma once

#include <algorithm>
#include <string_view>
#include <vector>

#include "generator/text/text.hpp"

namespace relplan {

/// A generous guess, in pixels, for the 12-pixel type of the charts.
inline double label_width(std::string_view text) {
  return 7.2 * static_cast<double>(display_width(text));
}

/// Hands out places in a picture, so that labels do not overlap.
class LabelSpace {
 public:
  struct Box {
    double left = 0;
    double top = 0;
    double width = 0;
    double height = 0;
  };

  explicit LabelSpace(Box bounds) : bounds_(bounds) {}

  /// Keeps later labels off `box`.
  void block(const Box& box) { taken_.push_back(box); }

  /// Takes `box` if it is free and within the bounds.
  bool claim(const Box& box) {
    const bool inside = box.left >= bounds_.left && box.top >= bounds_.top &&
                        box.left + box.width <= bounds_.left + bounds_.width &&
                        box.top + box.height <= bounds_.top + bounds_.height;
    const auto overlaps = [&](const Box& other) {
      return box.left < other.left + other.width && other.left < box.left + box.width &&
             box.top < other.top + other.height && other.top < box.top + box.height;
    };
    if (!inside || std::ranges::any_of(taken_, overlaps)) {
      return false;
    }
    block(box);
    return true;
  }

 private:
  Box bounds_;
  std::vector<Box> taken_;
};

}  // namespace relplan
