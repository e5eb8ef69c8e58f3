/**
 * The command line's dealings with its terminal: the streams of a {@link
 * org.instar.cli.console.Terminal}, the {@link org.instar.cli.console.ProgressLine}, Ctrl-C, and
 * the summary that {@link org.instar.cli.console.ResultPrinter} prints.
 */
package org.instar.cli.console;
