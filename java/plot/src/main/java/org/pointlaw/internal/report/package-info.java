/** Results as figures and as an HTML report. */
package org.pointlaw.internal.report;
