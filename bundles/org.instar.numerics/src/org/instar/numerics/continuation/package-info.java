/**
 * Curves of solutions of equations with one free coordinate too many. {@link
 * org.instar.numerics.continuation.Continuation} follows one step by step, through folds and
 * corners. Each step is a {@link org.instar.numerics.continuation.CurveSegment}, within which the
 * zero of a test function can be located.
 */
package org.instar.numerics.continuation;
