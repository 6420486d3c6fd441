/** What every part uses: files, NetCDF, saved state and threads. It knows no mathematics. */
package org.pointlaw.internal.support;
