/**
 * Takes a problem to its result: plans it, opens a back end, runs the method's job, and audits what
 * it found. Every front end starts here.
 */
package org.pointlaw.internal.run;
