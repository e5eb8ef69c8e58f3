/**
 * Tests of jobs on a cluster. {@link org.instar.slurm.tests.ClusterJobTest} has a stand-in for
 * Slurm; releng/test-slurm uses the real one.
 */
package org.instar.slurm.tests;
