/**
 * The CPU back end, which works on lines (samples, or independent levels, side by side in the lanes
 * of vectors) and planes (levels that act on each other, with the lanes along x). Each has a scalar
 * kernel, the reference and the fallback, and a vector kernel.
 */
package org.pointlaw.internal.backend.cpu;
