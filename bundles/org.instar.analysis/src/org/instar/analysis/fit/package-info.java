/** Estimates parameters by maximum likelihood, from observations of another experiment. */
package org.instar.analysis.fit;
