/**
 * The Escalator Boxcar Train. Start at {@link org.instar.solvers.ebt.EbtSolver}; {@link
 * org.instar.solvers.ebt.EbtStep} has one step. A <em>slice</em> is a cohort that stands for a part
 * of a density. A <em>point</em> cohort's individuals really are alike.
 */
package org.instar.solvers.ebt;
