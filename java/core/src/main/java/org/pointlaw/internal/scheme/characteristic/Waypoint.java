package org.pointlaw.internal.scheme.characteristic;

/** A point that a trace passed, and the rates of x and u there. */
record Waypoint(double time, double x, double u, double speed, double source) {}
