/**
 * The CUDA back end: the host's side of each file in {@code kernels/}.
 *
 * <p>A solver writes a {@code KernelSource} for its job, loads it on each device through {@code
 * PerDevice}, and launches its kernels over batches. The scalar CPU code is the specification.
 */
package org.pointlaw.internal.cuda;
