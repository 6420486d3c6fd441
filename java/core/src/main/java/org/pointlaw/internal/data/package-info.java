/**
 * Reads curves from users' files: delimited text, NumPy and NetCDF.
 *
 * <p>Text and a lone array become a {@code Sheet}, in which {@code SheetCurves} finds the curves.
 * Files of named arrays become a list of {@code NamedArray}, in which {@code ArrayCurves} does. A
 * fault is an IOException whose message is for users, until {@code CurveFiles} adds the file.
 */
package org.pointlaw.internal.data;
