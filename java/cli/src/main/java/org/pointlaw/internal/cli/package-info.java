/** The {@code pointlaw} command: a class for each subcommand, and what they print. */
package org.pointlaw.internal.cli;
