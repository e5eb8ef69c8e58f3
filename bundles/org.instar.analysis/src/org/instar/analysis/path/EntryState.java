package org.instar.analysis.path;

/**
 * The beginning of a life, or of its rest after a hazard.
 *
 * @param rank that of the event which made it at a moment with pulses, so that only the later
 *     pulses reach it; otherwise {@link EntryRecorder#BETWEEN_PULSES}
 */
record EntryState(double[] state, double phase, int rank) {}
