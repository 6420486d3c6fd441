/** Writes CUDA C++ for a job: its constants and expressions, and then a file of kernels. */
package org.pointlaw.internal.cuda.source;
