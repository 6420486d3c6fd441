/** Runs on Apache Spark: each task works on a span of the run, and a tree of tasks joins them. */
package org.pointlaw.internal.spark;
