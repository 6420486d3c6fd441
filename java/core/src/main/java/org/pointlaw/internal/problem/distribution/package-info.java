/** The families of probability laws, as expressions that every back end can compile. */
package org.pointlaw.internal.problem.distribution;
