/** Reads a problem file, and the data files that it names, into a problem. */
package org.pointlaw.internal.problem.read;
