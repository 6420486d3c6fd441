/**
 * What every method is to the engine: a job, whose work may be divided, saved and resumed. The
 * methods themselves are in the packages below this one.
 */
package org.pointlaw.internal.method;
