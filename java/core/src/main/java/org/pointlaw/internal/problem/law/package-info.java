/** The conservation laws, a file each. They know no scheme and no back end. */
package org.pointlaw.internal.problem.law;
