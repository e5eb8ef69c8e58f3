/**
 * The Charts, Phase and Distribution views. Start at their base, {@link
 * org.instar.ui.charts.ChartView}, which shows each figure in a {@link
 * org.instar.ui.charts.FigurePanel}. What is drawn is decided in {@code org.instar.io.figure};
 * {@link org.instar.ui.charts.ScenePlot} adds SWTChart's axes, and {@link
 * org.instar.ui.charts.PlotNavigator} the mouse and keys.
 */
package org.instar.ui.charts;
