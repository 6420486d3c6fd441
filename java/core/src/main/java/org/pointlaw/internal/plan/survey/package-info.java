/**
 * A look at fixed samples, guided by their break points, before the real work: which values occur,
 * how the flux curves, when shocks form, and whether samples cross. Nothing here depends on the
 * seed or the back end.
 */
package org.pointlaw.internal.plan.survey;
