/** The methods for linear systems: {@code characteristics}, {@code pdf} and {@code monte-carlo}. */
package org.pointlaw.internal.method.systems;
