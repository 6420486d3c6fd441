/** From samples or values of a CDF to the law that is reported at a point. */
package org.pointlaw.internal.result.statistics;
