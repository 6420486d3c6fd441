/**
 * The NVIDIA driver, NVRTC and cuBLAS, through JCuda. Every call is checked, and a failure becomes
 * a {@link org.pointlaw.BackendUnavailableException}. Every resource belongs to an {@code Arena}.
 */
package org.pointlaw.internal.cuda.driver;
