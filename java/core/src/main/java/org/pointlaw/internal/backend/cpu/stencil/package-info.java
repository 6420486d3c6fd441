/** The loops over cells, lanes and steps into which the CPU puts the schemes. */
package org.pointlaw.internal.backend.cpu.stencil;
