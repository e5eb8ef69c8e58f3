/**
 * The analysis {@code sweep}, which runs an inner experiment at many points. Start at {@code
 * SweepAnalysis}: a {@code Design} gives the points, and {@code SweepTable} gathers their results.
 */
package org.instar.analysis.sweep;
