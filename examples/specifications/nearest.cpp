// The point of a box that is nearest to another point, on doubles. With an argument, y is held to the bounds of x.
#include <iostream>

#include <solidspec/contracts.hpp>

using namespace solidspec;

struct Position {
  SOLIDSPEC_RECORD(Position, (double, x), (double, y));
};

struct Rectangle {
  SOLIDSPEC_RECORD(Rectangle, (Position, low), (Position, high));
};

auto invariant_of(const vdm::Is<Rectangle> auto& box) { return box.low.x <= box.high.x && box.low.y <= box.high.y; }

struct Query {
  SOLIDSPEC_RECORD(Query, (Rectangle, box), (Position, point));
};

const auto lies_in = vdm::function("lies_in(p, box)", [](const auto& p, const auto& box) {
  return box.low.x <= p.x && p.x <= box.high.x && box.low.y <= p.y && p.y <= box.high.y;
});

/// Along one axis, no place between the bounds is nearer to the wanted one.
const auto is_nearest = vdm::function("is_nearest(found, wanted, low, high)", [](const auto& found, const auto& wanted,
                                                                                 const auto& low, const auto& high) {
  return found == wanted || (found == low && wanted < low) || (found == high && high < wanted);
});

// These only compare, so nothing rounds, and the proof holds of the doubles themselves.
const auto nearest_point =
    vdm::operation("nearest")
        .post({"inside", "the result is in the box"},
              [](const auto& in, const auto& out) { return lies_in(out, in.box); })
        .post({"least", "no point of the box is nearer along either axis"}, [](const auto& in, const auto& out) {
          return is_nearest(out.x, in.point.x, in.box.low.x, in.box.high.x) &&
                 is_nearest(out.y, in.point.y, in.box.low.y, in.box.high.y);
        });

// This one divides, which makes an obligation, and rounds, which makes the proofs bounded.
const auto share_of_width = vdm::operation("share")
                                .pre({"inside", "the point is in a box of moderate width"},
                                     [](const auto& in) {
                                       return lies_in(in.point, in.box) && -1e9 < in.box.low.x &&
                                              in.box.low.x < in.box.high.x && in.box.high.x < 1e9;
                                     })
                                .post({"fraction", "the result is from 0 to 1"},
                                      [](const auto&, const auto& out) { return 0 <= out && out <= 1; });

int main(int count, char** /*words*/) try {
  const auto clamped = [is_faulty = count > 1](const auto& in) {
    const auto& [low, high] = std::tie(in.box.low, in.box.high);
    return vdm::make<Position>(std::min(std::max(in.point.x, low.x), high.x),
                               vdm::min(vdm::max(in.point.y, low.y), is_faulty ? high.x : high.y));
  };
  const auto share = [](const auto& in) { return (in.point.x - in.box.low.x) / (in.box.high.x - in.box.low.x); };
  const auto boxes =
      vdm::Module<>("boxes").function<Query>(nearest_point, clamped).function<Query>(share_of_width, share);

  const std::vector results{checks::campaign(boxes), prove(boxes)};
  std::cout << as_vdm(boxes) << '\n' << as_text(results);
  return holds(results[0]) && holds(results[1]) ? 0 : 1;
} catch (const std::exception& error) {
  std::cerr << error.what() << '\n';
  return 2;
}
