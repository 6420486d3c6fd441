// A law at each position, as its quantiles at shared probabilities. See QuantileTable.java.
#pragma once

#include "common.cuh"

struct QuantileTable {
  const double* positions;
  int rows;
  const double* probabilities;
  int columns;
  const double* quantiles;

  // An interval between knots, and the share of the way through it.
  struct Bracket {
    int first;
    double share;

    __device__ Bracket(const double* knots, int count, double value) {
      first = max(0, min(count - 2, countBelow(knots, count, value) - 1));
      if (first < count - 2 && knots[first + 1] == value) first++;
      share = clamp((value - knots[first]) / (knots[first + 1] - knots[first]), 0.0, 1.0);
    }
  };

  __device__ double entry(Bracket row, int column) const {
    const double* first = quantiles + (long long)row.first * columns + column;
    return *first + row.share * (first[columns] - *first);
  }

  __device__ double quantile(double position, double probability) const {
    const Bracket row(positions, rows, position), column(probabilities, columns, probability);
    const double low = entry(row, column.first);
    return low + column.share * (entry(row, column.first + 1) - low);
  }

  __device__ double cdf(double position, double level) const {
    const Bracket row(positions, rows, position);
    int low = 0, high = columns - 1;
    if (level >= entry(row, high)) return 1;
    if (level < entry(row, low)) return 0;
    while (high - low > 1) {
      const int middle = (low + high) / 2;
      (entry(row, middle) <= level ? low : high) = middle;
    }
    const double below = entry(row, low);
    const double share = (level - below) / (entry(row, high) - below);
    return probabilities[low] + share * (probabilities[high] - probabilities[low]);
  }
};
