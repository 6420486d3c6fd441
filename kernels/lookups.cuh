// Tabulated functions and laws, ensembles and random fields. Each mirrors the Java class of its
// name.
#pragma once

#include "common.cuh"

struct Knots {
  const double* positions;
  int intervals;
  double first;
  double intervalsPerUnit;

  // The interval that holds a position, or the nearest. Equal steps need no search.
  __device__ int interval(double position) const {
    const int guess = fmin(fmax((position - first) * intervalsPerUnit, 0.0), intervals - 1.0);
    if (positions[guess] <= position && position < positions[guess + 1]) return guess;
    const int below = countBelow(positions + 1, intervals - 1, position);
    return below < intervals - 1 && positions[below + 1] == position ? below + 1 : below;
  }

  __device__ double fraction(int i, double position) const {
    return clamp((position - positions[i]) / (positions[i + 1] - positions[i]), 0.0, 1.0);
  }
};

struct Spline {
  Knots knots;
  const double* coefficients;  // By interval, those of 1, s, s^2 and s^3.
  double low, high;

  __device__ double at(double position) const {
    if (!(position >= low && position <= high)) return notANumber();
    const int i = knots.interval(position);
    const double s = position - knots.positions[i];
    const double* c = coefficients + 4LL * i;
    return c[0] + s * (c[1] + s * (c[2] + s * c[3]));
  }
};

struct QuantileTable {
  Knots positions;
  const double* probabilities;  // By position and column, as are the quantiles.
  const double* quantiles;
  int columns;

  __device__ double quantile(double position, double probability) const {
    return read(probabilities, quantiles, position, nextafter(probability, -infinity()));
  }

  __device__ double cdf(double position, double level) const {
    return read(quantiles, probabilities, position, level);
  }

  // Finds a key in one array, past any ties, and reads the other there.
  __device__ double read(const double* keys, const double* values, double position,
                         double key) const {
    const int row = positions.interval(position);
    const double weight = positions.fraction(row, position);
    const auto entry = [&](const double* array, int column) {
      const double* first = array + (long long)row * columns + column;
      return weight == 1 ? first[columns] : *first + weight * (first[columns] - *first);
    };
    int low = 0, high = columns - 1;
    if (key >= entry(keys, high)) return entry(values, high);
    if (key < entry(keys, low)) return entry(values, low);
    while (high - low > 1) {
      const int middle = (low + high) / 2;
      (entry(keys, middle) <= key ? low : high) = middle;
    }
    const double below = entry(keys, low), first = entry(values, low);
    return first + (key - below) / (entry(keys, high) - below) * (entry(values, high) - first);
  }
};

struct MemberTable {
  Knots knots;
  const double* values;  // By knot and member.
  int size;

  // Members count from 1.
  __device__ double value(double position, double member) const {
    const int i = knots.interval(position);
    return between(i, (int)member - 1, knots.fraction(i, position));
  }

  // Threads that share a place read the same members together, so a plain count will do.
  __device__ double cdf(double position, double level) const {
    const int i = knots.interval(position);
    const double fraction = knots.fraction(i, position);
    int count = 0;
    for (int column = 0; column < size; column++) count += between(i, column, fraction) <= level;
    return (double)count / size;
  }

  __device__ double between(int i, int column, double fraction) const {
    const double* left = values + (long long)i * size + column;
    return *left + fraction * (left[size] - *left);
  }
};

// The Catmull-Rom cubic through one sample's nodes, or a derivative of it.
struct RandomField {
  const double* nodes;  // The first and the last lie one step outside [start, end].
  int intervals;
  double start, end;
  double low, high;
  bool periodic;
  int order;

  __device__ double at(double position) const {
    if (!(position >= low && position <= high && isfinite(position))) return notANumber();
    const double share = (position - start) / (end - start);
    const double steps = (periodic ? share - floor(share) : share) * intervals;
    const int i = min((int)steps, intervals - 1);
    const double s = steps - i, step = (end - start) / intervals;
    const double a = nodes[i], b = nodes[i + 1], c = nodes[i + 2], d = nodes[i + 3];
    const double linear = (c - a) / 2;
    const double cubic = (d - a) / 2 + 1.5 * (b - c);
    const double quadratic = c - b - linear - cubic;
    switch (order) {
      case 0:
        return b + s * (linear + s * (quadratic + s * cubic));
      case 1:
        return (linear + s * (2 * quadratic + s * 3 * cubic)) / step;
      case 2:
        return (2 * quadratic + s * 6 * cubic) / (step * step);
      case 3:
        return 6 * cubic / (step * step * step);
    }
    return 0;
  }
};
