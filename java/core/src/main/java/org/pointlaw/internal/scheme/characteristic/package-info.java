/** Follows characteristics through the domain, in either direction of time. */
package org.pointlaw.internal.scheme.characteristic;
