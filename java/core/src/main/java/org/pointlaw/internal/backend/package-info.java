/**
 * What a method asks of a back end, in calls so coarse that a GPU can keep its data for a whole
 * one. A job says all that decides the numbers, so back ends agree to rounding.
 */
package org.pointlaw.internal.backend;
