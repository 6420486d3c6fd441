/** The methods, which say what to compute, and the choice among them. */
package org.pointlaw.internal.method;
