/**
 * The examples of Chertock, Degond, Sagiv and Wang, "The Evolution of Pointwise Statistics in
 * Hyperbolic Equations with Random Data", as one page. The exact solutions here only measure
 * errors; no solver sees them.
 */
package org.pointlaw.internal.reproduce;
