/**
 * The command line, with one picocli class for each command. {@link org.instar.cli.Main} starts it,
 * {@link org.instar.cli.InstarCommand} lists the commands and turns failures into exit statuses,
 * and {@link org.instar.cli.RunCommand} is the one to read first.
 */
package org.instar.cli;
