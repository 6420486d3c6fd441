/** Writes correlated normal variables and Gaussian fields in terms of independent normals. */
package org.pointlaw.internal.problem.field;
