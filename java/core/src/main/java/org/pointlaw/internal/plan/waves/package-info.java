/**
 * The mathematics of linear systems: their waves, and the joint laws of the values that the waves
 * bring together.
 */
package org.pointlaw.internal.plan.waves;
