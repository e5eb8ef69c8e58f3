/**
 * The kind {@code bifurcation}. {@link org.instar.analysis.bifurcation.BifurcationDiagram} follows
 * every branch of equilibria by continuation, and locates each invasion, fold and crossing as the
 * zero of a test function. Hopf points come from counting the unstable roots along a branch.
 */
package org.instar.analysis.bifurcation;
