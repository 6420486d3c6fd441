// Follows characteristics back in time, step for step as Tracer.java does.
//
// Expects what domain.cuh does; kAffine (the equation is linear, and the trace finds the gain and
// offset of its solution), kVariesInSpace, kVariesInTime and kHasSource; kLowestState,
// kHighestState and kScale; kTolerance, kShareOfDomain, kShareOfTime and kMostTraceSteps; and
// speed, source and sourceSlope as plain functions.
#pragma once

#include "domain.cuh"

// Where a characteristic comes from. A linear equation's solution is value + gain * data there.
struct Foot {
  double entry;  // The Side whose inflow gives the data, or kNoSide for the initial data.
  double place;  // The time of entry, or the x of the initial data.
  double value;
  double gain;
};

class Tracer {
 public:
  __device__ static Foot footOf(double x, double u, double t, const double* w) {
    Tracer tracer(x, u, t, w);
    if (!kVariesInSpace && !kVariesInTime && (kAffine || !kHasSource)) {
      tracer.goStraight();
    } else {
      tracer.integrate();
    }
    const State end = tracer.state;
    return {double(tracer.entry), tracer.entry == kNoSide ? inside(end.x) : tracer.time,
            isnan(end.x) ? end.x : end.u, greater(end.gain, kSmallestNormal)};
  }

 private:
  struct State {
    double x, u, gain;

    __device__ State moved(double h, State rate) const {
      return {x + h * rate.x, u + h * rate.u, gain + h * rate.gain};
    }
  };

  State state;
  double time;
  const double* w;
  Side entry = kNoSide;

  __device__ Tracer(double x, double u, double t, const double* w)
      : state{x, u, 1}, time(t), w(w) {}

  __device__ static double readable(double u) {
    return kAffine ? 0 : clamp(u, kLowestState, kHighestState);
  }

  __device__ static Side endReached(double x, bool withInflow) {
    const Side side = kPeriodic ? kNoSide : x <= kLow ? kLeft : x >= kHigh ? kRight : kNoSide;
    return hasInflow(side) == withInflow ? side : kNoSide;
  }

  __device__ static Side inflowReached(double x) { return endReached(x, true); }
  __device__ static Side wallReached(double x) { return endReached(x, false); }

  // With constant coefficients, a source s0 + s1 u is integrated in closed form too.
  __device__ void goStraight() {
    const double velocity = speed(readable(state.u), 0, 0, w);
    const double x = state.x - velocity * time;
    entry = inflowReached(x);
    const double elapsed =
        entry == kNoSide ? time : lesser(time, (state.x - placeOf(entry)) / velocity);
    time -= elapsed;
    state.x = x;
    if (!kAffine) return;
    const double exponent = sourceSlope(0, 0, 0, w) * elapsed;
    const double meanGain = exponent == 0 ? 1 : expm1(exponent) / exponent;
    state.u = source(0, 0, 0, w) * elapsed * meanGain;
    state.gain = exp(exponent);
  }

  // Classical Runge-Kutta steps, with step doubling.
  __device__ void integrate() {
    const double span = time, longest = kVariesInTime ? kShareOfTime * span : span;
    double shortest = kTolerance * span, h = longest;
    for (int steps = 0; time != 0 && entry == kNoSide; steps++) {
      const State rate = rateAt(state, time);
      h = lesser(h, longest);
      if (kVariesInSpace) h = lesser(h, kShareOfDomain * (kLength / fabs(rate.x)));
      if (!(h > 0) || steps > kMostTraceSteps) {
        state = {notANumber(), notANumber(), notANumber()};
        return;
      }
      const double length = fmin(h, time), step = -length, middle = time + step / 2;
      const State whole = rungeKutta(state, rate, time, step);
      State halves = rungeKutta(state, rate, time, step / 2);
      halves = rungeKutta(halves, rateAt(halves, middle), middle, step / 2);
      const double overshoot = overshootOf(rate, step);
      const double error = difference(whole, halves) + overshoot;
      const double share = shareBeforeInflow(halves.x);
      if (share < 1 || (!(error <= 1) && length > shortest)) {
        h = length * (share < 1 ? share : 0.25);
        continue;
      }
      // Where speeds point at a jump from both sides, no step is short enough: let the floor rise.
      if (!(error <= 1 && overshoot == 0)) shortest = fmin(2 * shortest, 1e-4 * span);
      state = halves;
      time += step;
      entry = inflowReached(state.x);
      h = fmax(shortest, length * (error < 1.0 / 32 ? 2 : 1));
    }
  }

  __device__ static double difference(State whole, State halves) {
    const double inPlace = fabs(whole.x - halves.x) / kLength;
    const double inValue = fabs(whole.u - halves.u) / (kScale + 1e-3 * fabs(halves.u));
    const double inGain = fabs(whole.gain - halves.gain) / (1e-6 + fabs(halves.gain));
    return (inPlace + inValue + inGain) / (15 * kTolerance);
  }

  // Stages on both sides of a jump in the speed can cancel, and hide that from step doubling.
  __device__ double overshootOf(State rate, double step) const {
    const double ahead = kVariesInSpace ? rateAt(state.moved(step / 2, rate), time).x : 0;
    return ahead * rate.x < 0 ? fabs(step * rate.x) / (15 * kTolerance * kLength) : 0;
  }

  __device__ State rungeKutta(State from, State slope, double t, double h) const {
    State sum = slope;
#pragma unroll 1
    for (int stage = 1; stage <= 3; stage++) {
      const double reach = stage < 3 ? h / 2 : h;
      slope = rateAt(from.moved(reach, slope), t + reach);
      sum = sum.moved(stage < 3 ? 2 : 1, slope);
    }
    State to = from.moved(h / 6, sum);
    const Side wall = wallReached(to.x);
    if (wall != kNoSide) to.x = placeOf(wall);
    return to;
  }

  // At an end without inflow the edge value continues outside, so a characteristic waits there.
  __device__ State rateAt(State at, double t) const {
    const double x = inside(at.x), u = readable(at.u);
    const double velocity = speed(u, x, t, w), production = source(u, x, t, w);
    const Side wall = wallReached(at.x);
    const bool waits = (wall == kLeft && velocity > 0) || (wall == kRight && velocity < 0);
    const double motion = waits ? 0 : velocity;
    if (!kAffine) return {motion, production, 0};
    return {motion, -at.gain * production, -at.gain * sourceSlope(0, x, t, w)};
  }

  // Less than 1 if the step would end too far past an inflow: the share of it to try next.
  __device__ double shareBeforeInflow(double x) const {
    const Side side = inflowReached(x);
    if (side == kNoSide) return 1;
    const double end = placeOf(side), ulp = nextafter(fabs(end), infinity()) - fabs(end);
    const double allowed = fmax(kTolerance * kLength, 8 * ulp), beyond = fabs(x - end);
    return beyond <= allowed ? 1 : 1 - (beyond - allowed / 2) / fabs(x - state.x);
  }
};

// The initial data or the inflow at a foot, or their CDF at a level.
//
// Expects initial, leftInflow and rightInflow as plain functions.
__device__ inline double dataAt(Foot foot, double level, const double* w) {
  if (kLeftInflow && foot.entry == kLeft) return leftInflow(level, 0, foot.place, w);
  if (kRightInflow && foot.entry == kRight) return rightInflow(level, 0, foot.place, w);
  return initial(level, foot.place, 0, w);
}
