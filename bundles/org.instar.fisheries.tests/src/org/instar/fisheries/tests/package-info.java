/** Runs each method on data with a known answer. {@code Assessments} has the helpers. */
package org.instar.fisheries.tests;
