/** What a user asks for: the equation, its random data, the outputs and the solver's options. */
package org.pointlaw.internal.problem;
