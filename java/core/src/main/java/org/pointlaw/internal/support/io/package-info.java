/** Reads text as users save it, and writes files so that a failure loses nothing. */
package org.pointlaw.internal.support.io;
