/** Users' formulas: one tree that is parsed, differentiated, evaluated and compiled. */
package org.pointlaw.internal.expression;
