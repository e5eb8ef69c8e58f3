/**
 * The runs that the IDE keeps between sessions. A {@link org.instar.runner.history.RunFile} holds
 * one, as its {@link org.instar.runner.history.RunSummary} and its outcome; {@link
 * org.instar.runner.history.RunInputs} tells how two runs differ. The records here are a stored
 * format: see {@link org.instar.runner.history.RecordJson} before changing one.
 */
package org.instar.runner.history;
