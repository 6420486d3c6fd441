/** The solvers of the CPU that take no time steps. */
package org.pointlaw.internal.backend.cpu.exact;
