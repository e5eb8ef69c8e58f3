/**
 * The analyses {@code root} and {@code optimum}, which search over the runs of an inner experiment.
 * Start at {@code SearchAnalysis}. The public classes are shared with {@code fit} and {@code
 * sweep}.
 */
package org.instar.analysis.nested;
