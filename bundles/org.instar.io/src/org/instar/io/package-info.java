/**
 * Reads and writes files safely. {@link org.instar.io.TextFiles} and {@link
 * org.instar.io.TableFiles} turn text of any usual encoding, and workbooks, into strings. {@link
 * org.instar.io.AtomicFiles} replaces a file whole or not at all, and {@link
 * org.instar.io.OutputFolder} does so for a folder of results.
 */
package org.instar.io;
