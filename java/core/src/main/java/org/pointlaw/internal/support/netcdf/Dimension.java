package org.pointlaw.internal.support.netcdf;

/**
 * A named axis.
 *
 * @param name its name in the file; empty in plain HDF5
 * @param length its number of entries
 * @param isRecord whether it is the unlimited dimension, along which variables are interleaved
 */
public record Dimension(String name, int length, boolean isRecord) {}
