/** Measures how a problem's error falls with more samples or cells, beside what theory expects. */
package org.pointlaw.internal.run.convergence;
