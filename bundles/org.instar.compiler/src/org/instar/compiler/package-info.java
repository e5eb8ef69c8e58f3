/**
 * Compiles a model to JVM bytecode.
 *
 * <p>{@link org.instar.compiler.CompiledModel} is the one compiled form: all of a model's equations
 * as a graph of {@link org.instar.compiler.terms.Term}s over the slots of a frame, in which every
 * threshold is explicit. The builders group those terms into the kernels that a simulation or an
 * analysis calls. Each kernel can be differentiated, by {@link org.instar.compiler.terms.Tangents}.
 */
package org.instar.compiler;
