/**
 * Takes a model's text to a result, for the command line and the IDE alike. Start at {@link
 * org.instar.runner.Runner}: it reads a {@code Request}, makes a {@code Plan} of it, carries that
 * out as a {@link org.instar.runner.Run}, and exports the {@link org.instar.runner.RunOutcome}.
 * {@link org.instar.runner.SavedRunFormat} is the file that repeats a run.
 */
package org.instar.runner;
