/**
 * The CUDA back end: the host's side of each file in {@code kernels/}. A solver writes a {@code
 * KernelSource} for its job, loads it on each device, and launches its kernels over batches.
 */
package org.pointlaw.internal.cuda;
