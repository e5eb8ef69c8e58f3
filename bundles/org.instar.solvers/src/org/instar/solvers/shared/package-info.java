/**
 * What the solvers have in common towards their user: finer settings, and in {@link
 * org.instar.solvers.shared.SpreadingCheck} the refusal of models that they cannot hold.
 */
package org.instar.solvers.shared;
