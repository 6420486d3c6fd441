/* The minmod reconstruction, in a form that compilers vectorise. THETA is set when compiling. */
#pragma once

static inline double lesser(double a, double b) { return a < b ? a : b; }
static inline double greater(double a, double b) { return a > b ? a : b; }

/* Half the limited change across the cell that u points to. */
static inline double half_slope(const double* u) {
  double back = THETA * (u[0] - u[-1]), ahead = THETA * (u[1] - u[0]), mean = (u[1] - u[-1]) / 2;
  double least = lesser(lesser(back, ahead), mean), most = greater(greater(back, ahead), mean);
  return (greater(least, 0) + lesser(most, 0)) / 2;
}

/* Sets two ghost cells at each end of a line whose cells are line[2] to line[CELLS + 1]. */
static inline void fill_ghosts(double* line) {
  for (int j = 0; j < 2; j++) {
    line[j] = line[PERIODIC ? CELLS + j : 2];
    line[CELLS + 2 + j] = line[PERIODIC ? 2 + j : CELLS + 1];
  }
}
