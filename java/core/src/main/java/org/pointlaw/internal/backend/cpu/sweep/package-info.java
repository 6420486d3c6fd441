/**
 * Compiles loops over arrays to Vector API bytecode.
 *
 * <p>A vector loop is fast only if the JIT inlines all of it; otherwise every operation allocates.
 * A user's flux behind an interface, or a large loop, defeats that. So a kernel describes its loop
 * body as a graph, with the user's expressions inside, and gets straight-line loops of a size that
 * the JIT is known to manage, for the precision and vector width at hand.
 */
package org.pointlaw.internal.backend.cpu.sweep;
