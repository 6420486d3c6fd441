/** Threads, and reports of progress from them. */
package org.pointlaw.internal.support.parallel;
