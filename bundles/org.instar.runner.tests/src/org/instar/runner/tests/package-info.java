/**
 * Tests of the runner, mostly one class for each of its own. {@link
 * org.instar.runner.tests.PlannerTest} is the place to start. The folder {@code saved} of this
 * bundle has files in each released format, which must never change.
 */
package org.instar.runner.tests;
