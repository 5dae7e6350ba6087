/**
 * How infections become reports: the calendar, effort, delays, noise, and the modes in which cases
 * are held and released.
 */
package io.epistream.models.internal.observation;
