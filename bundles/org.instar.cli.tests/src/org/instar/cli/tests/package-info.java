/**
 * Tests of the command line, which {@link org.instar.cli.tests.CommandLineTest} runs within this
 * process. The scripts in releng/ test its launchers.
 */
package org.instar.cli.tests;
