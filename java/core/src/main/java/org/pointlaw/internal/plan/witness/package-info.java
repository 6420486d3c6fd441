/**
 * Solves a few samples in a way that shares little with the planned one, before the long work. If
 * the two disagree, {@code auto} falls back, and a named method warns. Nothing here depends on the
 * seed or the back end.
 */
package org.pointlaw.internal.plan.witness;
