/**
 * What an expression says of itself: where it breaks or varies quickly, and what values it can take
 * on a box. The planner and the solvers ask this package instead of reading at fixed points.
 */
package org.pointlaw.internal.expression.enclosure;
