/**
 * Studies a problem, chooses what the user left open, and refuses what does not apply or would not
 * fit. The outcome is a {@link org.pointlaw.internal.plan.Plan}.
 */
package org.pointlaw.internal.plan;
