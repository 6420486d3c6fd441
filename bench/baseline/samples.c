/* Monte Carlo in C with OpenMP: central-upwind fluxes, SSP-RK2, one sample a thread.
 * The problem is fixed by macros when compiling, so that every loop has a known length.
 * Reads each sample's VARIABLES doubles, and writes the CDF by cell and level. */
#include <math.h>
#include <stdio.h>
#include <stdlib.h>

#include "limiter.h"

enum { PADDED = CELLS + 4 };
static const double DX = (X_HIGH - X_LOW) / CELLS, COURANT = TIME / STEPS / DX;

static double centre(int j) { return X_LOW + (j - 1.5) * DX; }

#if defined(BUCKLEY_LEVERETT)
/* Every wave moves right, so the central-upwind flux is the upwind one. */
static inline double face_flux(double l, double r) {
  (void)r;
  return l * l / (l * l + (1 - l) * (1 - l) / 2);
}
#elif defined(FLUX)
static inline double face_flux(double l, double r) {
  double right = greater(greater(SPEED(l), SPEED(r)), 1e-300);
  double left = lesser(lesser(SPEED(l), SPEED(r)), 0);
  return (right * FLUX(l) - left * FLUX(r) + right * left * (r - l)) / (right - left);
}
#endif

/* to = (1 - weight) * start + weight * (an Euler step from u) */
static void stage(const double* restrict u, const double* restrict start, double* restrict to,
                  double weight) {
  double slope[PADDED];
  for (int j = 1; j < PADDED - 1; j++) slope[j] = half_slope(u + j);
#ifndef VELOCITY
  double flux[PADDED];
  for (int j = 1; j < PADDED - 2; j++)
    flux[j] = face_flux(u[j] + slope[j], u[j + 1] - slope[j + 1]);
#endif
  for (int j = 2; j < PADDED - 2; j++) {
#ifdef VELOCITY
    double c = VELOCITY(centre(j));
    double loss = greater(c, 0) * (u[j] + slope[j] - u[j - 1] - slope[j - 1]) +
                  lesser(c, 0) * (u[j + 1] - slope[j + 1] - u[j] + slope[j]);
#else
    double loss = flux[j] - flux[j - 1];
#endif
    to[j] = (1 - weight) * start[j] + weight * (u[j] - COURANT * loss);
  }
  fill_ghosts(to);
}

/* Adds a sample to the counts, in every STRIDE-th cell, at the first level that is not below it. */
static void solve(const double* w, int* counts) {
  double lines[3][PADDED], *u = lines[0], *next = lines[1];
  for (int j = 2; j < PADDED - 2; j++) u[j] = INITIAL(centre(j), w);
  fill_ghosts(u);
  for (int step = 0; step < STEPS; step++) {
    stage(u, u, lines[2], 1);
    stage(lines[2], u, next, 0.5);
    double* old = u;
    u = next;
    next = old;
  }
  for (int cell = 0; cell < CELLS / STRIDE; cell++) {
    double level = (u[2 + cell * STRIDE + STRIDE / 2] - U_LOW) * ((LEVELS - 1) / (U_HIGH - U_LOW));
    counts[cell * (LEVELS + 1) + (int)lesser(greater(ceil(level), 0), LEVELS)]++;
  }
}

int main(int argc, char** argv) {
  enum { BINS = CELLS / STRIDE * (LEVELS + 1) };
  size_t samples = argc > 1 ? strtoul(argv[1], NULL, 10) : 0;
  double(*draws)[VARIABLES] = malloc(samples * sizeof *draws);
  if (samples == 0 || !draws || fread(draws, sizeof *draws, samples, stdin) != samples) {
    fputs("usage: samples COUNT < draws > cdf\n", stderr);
    return 2;
  }
  static int counts[BINS];
#pragma omp parallel for schedule(dynamic, 8) reduction(+ : counts[:BINS])
  for (size_t sample = 0; sample < samples; sample++) solve(draws[sample], counts);
  for (int cell = 0; cell < CELLS / STRIDE; cell++) {
    double cdf[LEVELS], below = 0;
    for (int k = 0; k < LEVELS; k++) cdf[k] = (below += counts[cell * (LEVELS + 1) + k]) / samples;
    fwrite(cdf, sizeof cdf, 1, stdout);
  }
  free(draws);
}
