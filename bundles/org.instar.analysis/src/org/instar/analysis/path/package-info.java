/**
 * Generations whose lives follow fixed paths from a few entry states. {@link
 * org.instar.analysis.path.LifeIntegrator} follows one life, and {@link
 * org.instar.analysis.path.NextGenerationMatrix} links the lives. Their variational equations give
 * the exact derivatives ({@link org.instar.analysis.path.PathDerivatives}) and the characteristic
 * equation ({@link org.instar.analysis.path.LinearisedRenewal}).
 */
package org.instar.analysis.path;
