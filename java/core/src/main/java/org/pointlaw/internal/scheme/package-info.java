/**
 * The schemes, each stated once as expressions that know no back end. The scalar, vector and CUDA
 * kernels are all generated from these.
 */
package org.pointlaw.internal.scheme;
