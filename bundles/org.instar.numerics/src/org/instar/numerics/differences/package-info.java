/** Derivatives by finite differences, for functions that have no exact ones. */
package org.instar.numerics.differences;
