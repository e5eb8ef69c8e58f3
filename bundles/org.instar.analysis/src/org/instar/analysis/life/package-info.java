/**
 * The life of an individual in a fixed environment. {@link org.instar.analysis.life.Generation} is
 * all that the analyses know of a population: a newborn's lifetime offspring and totals, their
 * derivatives, and its part of the characteristic equation. The rest is what its two
 * implementations share.
 */
package org.instar.analysis.life;
