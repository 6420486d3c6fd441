/** Estimates the whole error of a run's laws, from all its causes. */
package org.pointlaw.internal.run.error;
