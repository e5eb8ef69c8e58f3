/**
 * Writes stores of terms as a JVM class, and loads it. {@link
 * org.instar.compiler.bytecode.KernelCache} is the way in.
 */
package org.instar.compiler.bytecode;
