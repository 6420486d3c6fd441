/** Reads and writes NetCDF classic files as streams, knowing nothing of results. */
package org.pointlaw.internal.netcdf;
