/** Numerical methods that analyses share. */
package org.instar.core.numerics;
