/**
 * Tests of the analyses through model text. Each file in the folder {@code models} says where its
 * expected values come from.
 */
package org.instar.analysis.tests;
