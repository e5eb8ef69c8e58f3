/**
 * The generations of a population whose lives noise, hazards or inheritance spread out, found by
 * collocating its {@link BackwardEquation} on a mesh. Start at {@link MeshGenerations}.
 *
 * <p>The mesh has an axis for each i-state, and one for the phase if there are seasons. A
 * <em>place</em> on it is a whole state, with its stage and memories, and then the phase.
 */
package org.instar.analysis.mesh;
