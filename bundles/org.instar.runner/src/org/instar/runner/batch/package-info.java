/**
 * Lets a sweep or a set of replicates resume after it was stopped. Start at {@link
 * org.instar.runner.batch.ResumableRun}, which keeps each finished run in a {@link
 * org.instar.runner.batch.Journal}. The tasks of a cluster write the same journals.
 */
package org.instar.runner.batch;
