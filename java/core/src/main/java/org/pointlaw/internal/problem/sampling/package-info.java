/** Values of the random variables: samples, and the nodes of quadrature rules. */
package org.pointlaw.internal.problem.sampling;
