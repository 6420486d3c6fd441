/** Measures the throughput of the methods, each on a result that was checked first. */
package org.pointlaw.internal.bench;
