/**
 * Runs a sweep or a set of replicates as Slurm job arrays. Start at {@link
 * org.instar.slurm.ClusterJob}, which submits, follows and collects the tasks. {@link
 * org.instar.slurm.Slurm} calls Slurm's commands, and {@link org.instar.slurm.JobFolder} has the
 * files that the nodes share.
 */
package org.instar.slurm;
