/** Runs that outlast a process or outgrow a machine: checkpoints, shards, and their merging. */
package org.pointlaw.internal.run.longrun;
