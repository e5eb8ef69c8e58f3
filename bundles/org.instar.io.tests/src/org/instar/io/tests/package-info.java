/**
 * Tests of reading tables ({@link org.instar.io.tests.TableFilesTest}), of laying out figures
 * ({@link org.instar.io.tests.FigureTest}), and of writing results ({@link
 * org.instar.io.tests.ExportTest}, {@link org.instar.io.tests.InterruptedWritingTest}).
 */
package org.instar.io.tests;
