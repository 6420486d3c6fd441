/**
 * Figures and HTML pages, knowing nothing of results or commands. A {@link
 * org.pointlaw.internal.figure.Figure} is a grid of line and map panels, which are plain values;
 * AWT and the libraries are loaded only when one is drawn. Lengths are in points, 72 to the inch.
 */
package org.pointlaw.internal.figure;
