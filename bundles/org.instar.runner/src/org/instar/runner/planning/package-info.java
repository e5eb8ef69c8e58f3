/**
 * Turns a request into a {@link org.instar.runner.planning.Plan}: an experiment with its model,
 * settings and data all worked out and checked. Start at {@link
 * org.instar.runner.planning.Planner}. {@link org.instar.runner.planning.SettingsBuilder} applies
 * an experiment's lines, and {@link org.instar.runner.planning.FeedResolver} runs the other
 * experiments whose values it reads.
 */
package org.instar.runner.planning;
