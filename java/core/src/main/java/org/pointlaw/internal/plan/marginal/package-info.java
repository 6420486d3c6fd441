/** The law of the data at each place or time, from which the direct methods start. */
package org.pointlaw.internal.plan.marginal;
