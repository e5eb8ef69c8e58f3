/** Tests of compiled kernels: their values, thresholds and derivatives. */
package org.instar.compiler.tests;
