/** JMH benchmarks of the CPU kernels. */
package org.pointlaw.bench;
