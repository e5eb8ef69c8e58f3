/**
 * Writes results for people and for other programs: {@link org.instar.io.export.CsvExport}, {@link
 * org.instar.io.export.JsonExport} and {@link org.instar.io.export.HtmlReport} for a {@link
 * org.instar.io.export.RunReport}, and {@link org.instar.io.export.FigureFormat} for figures, which
 * {@link org.instar.io.export.FigurePrinter} draws without a display.
 */
package org.instar.io.export;
