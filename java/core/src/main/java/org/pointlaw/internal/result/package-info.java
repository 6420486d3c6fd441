/** What a run found, and its file. A result is read, queried and compared without the solvers. */
package org.pointlaw.internal.result;
