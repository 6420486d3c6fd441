// Advances rows of the (x, U) grid that are independent of each other. Values lie by row and cell.
//
// Expects what line.cuh does, for a velocity whose one variable is the row's level.
#include "line.cuh"

// A block for each tile of each row. `inflows` holds this launch's values at the ends, by stage
// (counted through its steps), side and row.
LINE_KERNEL stepRows(double from, double dt, long long firstStep, int steps,
                     const double* __restrict__ levels, const double* __restrict__ inflows,
                     const real* values, real* newValues) {
  const long long row = lineOfBlock(), rows = gridDim.x / kTiles;
  Run run(values + row * kCells, levels + row);
  for (int step = 0; step < steps; step++) {
    run.step(from + (firstStep + step) * dt, dt, 0,
             [=](Side side, int stage, double, double* state) {
               *state = inflows[(2 * (step * kStages + stage) + (side == kRight)) * rows + row];
             });
  }
  run.store(newValues + row * kCells);
}
