/* The CDF equation of Burgers' flux over (x, U), in C with OpenMP: minmod and SSP-RK2.
 * A thread takes one level through all its steps, so the work stays in cache.
 * The problem is fixed by macros when compiling. Writes the CDF by level and cell. */
#include <math.h>
#include <stdio.h>
#include <string.h>

#include "limiter.h"

enum { PADDED = CELLS + 4 };
static const double DX = (X_HIGH - X_LOW) / CELLS;

/* to = (1 - weight) * start + weight * (an Euler step from f) */
static void stage(const double* restrict f, const double* restrict start, double* restrict to,
                  double courant, double weight) {
  double face[PADDED], side = courant > 0 ? 1 : -1;
  int upwind = courant > 0 ? -1 : 1;
  for (int j = 1; j < PADDED - 1; j++) face[j] = f[j] + side * half_slope(f + j);
  for (int j = 2; j < PADDED - 2; j++) {
    double stepped = f[j] - fabs(courant) * (face[j] - face[j + upwind]);
    to[j] = (1 - weight) * start[j] + weight * stepped;
  }
  fill_ghosts(to);
}

int main(void) {
  static double cdf[LEVELS][CELLS];
#pragma omp parallel for schedule(dynamic, 4)
  for (int k = 0; k < LEVELS; k++) {
    double level = U_LOW + k * (U_HIGH - U_LOW) / (LEVELS - 1);
    double lines[3][PADDED], *f = lines[0], *next = lines[1];
    for (int j = 0; j < CELLS; j++) f[j + 2] = INITIAL_CDF(X_LOW + (j + 0.5) * DX, level);
    fill_ghosts(f);
    for (int step = 0; step < STEPS; step++) {
      stage(f, f, lines[2], level * TIME / STEPS / DX, 1);
      stage(lines[2], f, next, level * TIME / STEPS / DX, 0.5);
      double* old = f;
      f = next;
      next = old;
    }
    memcpy(cdf[k], f + 2, sizeof cdf[k]);
  }
  return fwrite(cdf, sizeof cdf, 1, stdout) == 1 ? 0 : 1;
}
