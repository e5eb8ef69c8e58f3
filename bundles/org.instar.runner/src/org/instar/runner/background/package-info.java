/**
 * Runs an experiment on another thread for a user interface, with previews, progress and
 * cancelling, and with no toolkit. Start at {@link org.instar.runner.background.BackgroundRun}.
 */
package org.instar.runner.background;
