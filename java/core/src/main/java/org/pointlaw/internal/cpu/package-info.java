/**
 * The CPU back end.
 *
 * <p>A line is one sample, or one level that is independent of the others. Lines lie side by side
 * in the lanes of vectors, and a batch of them stays in cache for all its steps. A plane is a grid
 * whose levels act on each other; there the lanes run along x. Each has a scalar kernel, which is
 * the reference and the fallback, and a vector kernel.
 */
package org.pointlaw.internal.cpu;
