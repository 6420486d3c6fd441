/**
 * What a method asks of a back end.
 *
 * <p>The calls are coarse, so that a GPU can keep its data for a whole call: solve these samples
 * and add them to these statistics; advance this grid to that time; evaluate the CDF at these
 * points. A job says all that decides the numbers, so back ends agree to rounding.
 */
package org.pointlaw.internal.backend;
