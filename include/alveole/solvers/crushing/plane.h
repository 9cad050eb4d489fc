#pragma once

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <limits>

namespace alveole::crushing {

using Index = std::uint32_t;

constexpr double pi = 3.14159265358979323846;

/// An array of these is an array of doubles to the kernels.
struct Vec2 {
  double x = 0;
  double y = 0;
};

inline Vec2 operator+(Vec2 a, Vec2 b) { return {a.x + b.x, a.y + b.y}; }
inline Vec2 operator-(Vec2 a, Vec2 b) { return {a.x - b.x, a.y - b.y}; }
inline Vec2 operator*(double factor, Vec2 a) { return {factor * a.x, factor * a.y}; }
inline Vec2 &operator+=(Vec2 &a, Vec2 b) { return a = a + b; }
inline Vec2 &operator-=(Vec2 &a, Vec2 b) { return a = a - b; }
inline double dot(Vec2 a, Vec2 b) { return a.x * b.x + a.y * b.y; }
inline double cross(Vec2 a, Vec2 b) { return a.x * b.y - a.y * b.x; }
inline double norm(Vec2 a) { return std::sqrt(dot(a, a)); }
inline Vec2 turned_left(Vec2 a) { return {-a.y, a.x}; }

/// Where the segment comes nearest to `point`: 0 at its first end, 1 at its second.
inline double nearest_share(Vec2 point, Vec2 first, Vec2 second) {
  const Vec2 axis = second - first;
  return std::min(1.0, std::max(0.0, dot(point - first, axis) / dot(axis, axis)));
}

/// Empty until it is given a point.
struct Box {
  static constexpr double far = std::numeric_limits<double>::infinity();

  Vec2 lower{far, far};
  Vec2 upper{-far, -far};

  Box &include(Vec2 point) {
    lower = {std::min(lower.x, point.x), std::min(lower.y, point.y)};
    upper = {std::max(upper.x, point.x), std::max(upper.y, point.y)};
    return *this;
  }
  Box widened(double margin) const { return {lower - Vec2{margin, margin}, upper + Vec2{margin, margin}}; }
  Box within(const Box &other) const {
    return {{std::max(lower.x, other.lower.x), std::max(lower.y, other.lower.y)},
            {std::min(upper.x, other.upper.x), std::min(upper.y, other.upper.y)}};
  }
  bool empty() const { return !(lower.x <= upper.x && lower.y <= upper.y); }
  bool holds(Vec2 p) const { return p.x >= lower.x && p.x <= upper.x && p.y >= lower.y && p.y <= upper.y; }
  Vec2 size() const { return upper - lower; }
};

inline Box box_around(const Vec2 *points, std::size_t count) {
  Box box;
  for (std::size_t i = 0; i < count; ++i)
    box.include(points[i]);
  return box;
}

} // namespace alveole::crushing
