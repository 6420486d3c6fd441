/**
 * The methods that evolve the law of a scalar equation itself: {@code characteristics}, {@code cdf}
 * and {@code pdf}.
 */
package org.pointlaw.internal.method.direct;
