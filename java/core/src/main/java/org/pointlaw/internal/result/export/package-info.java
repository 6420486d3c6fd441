/** A result's variables as CSV and as NumPy arrays. */
package org.pointlaw.internal.result.export;
