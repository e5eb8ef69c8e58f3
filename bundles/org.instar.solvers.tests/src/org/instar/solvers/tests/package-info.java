/**
 * Tests of {@code simulate}, through model text. Start at {@link
 * org.instar.solvers.tests.SolverContract}, which each solver's tests extend. The models with
 * closed forms are in the bundle's folders {@code models} and {@code spreading}.
 */
package org.instar.solvers.tests;
