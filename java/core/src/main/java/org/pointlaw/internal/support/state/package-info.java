/** Unfinished work as plain tables of numbers, and the file that holds them. */
package org.pointlaw.internal.support.state;
