/**
 * Single individuals on one time step, for given drivers. Start at {@link
 * org.instar.solvers.paths.CharacteristicIntegrator}, which follows one along its characteristic.
 * An individual's <em>state</em> is its i-states, its whole-number components such as its stage,
 * and last its cumulative hazard, which is −log of its survival.
 */
package org.instar.solvers.paths;
