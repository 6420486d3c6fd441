/** The tables that both the summary of a run and its report show. */
package org.pointlaw.internal.result.summary;
