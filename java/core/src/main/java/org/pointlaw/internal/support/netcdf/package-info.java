/**
 * Reads NetCDF of every format and writes the classic one, as streams, knowing nothing of results.
 */
package org.pointlaw.internal.support.netcdf;
