/**
 * Spectral elements on a {@link TensorMesh}. Start at {@link AdvectionDiffusion}, which collocates
 * a backward (Kolmogorov) operator. A function is held as its values at the nodes. A measure is
 * held as weights at the nodes, which integrate such functions, and moves by the transposed
 * operator. {@link ResolventStepper} steps it in time, {@link Marginal} gives its density, {@link
 * Breakpoints} refines the mesh, and {@link MeshMotion} moves it.
 */
package org.instar.numerics.mesh;
