/**
 * ELEFAN: growth from length frequencies. Start at {@code Elefan}. {@code Restructuring} turns
 * counts into peaks and troughs, and {@code EspScorer} scores a curve against them.
 */
package org.instar.fisheries.elefan;
