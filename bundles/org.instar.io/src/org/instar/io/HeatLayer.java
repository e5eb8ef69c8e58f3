package org.instar.io;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.geom.Rectangle2D;
import org.instar.core.result.Chart;
import org.instar.io.figure.Cells;
import org.instar.io.figure.ColourScale;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** Draws the cells of a heat map. They are sampled at each pixel, so there can be any number. */
final class HeatLayer extends AbstractXYAnnotation {
  private final Chart.Surface surface;
  private final ColourScale scale;

  HeatLayer(Chart.Surface surface, ColourScale scale) {
    this.surface = surface;
    this.scale = scale;
  }

  @Override
  public void draw(
      Graphics2D graphics,
      XYPlot plot,
      Rectangle2D area,
      ValueAxis xAxis,
      ValueAxis yAxis,
      int renderer,
      PlotRenderingInfo info) {
    Rectangle box = area.getBounds();
    Cells xs = new Cells(surface.x().values());
    Cells ys = new Cells(surface.y().values());
    for (int x = box.x; x < box.x + box.width; x++) {
      int i = xs.at(xAxis.java2DToValue(x + 0.5, area, RectangleEdge.BOTTOM));
      for (int y = box.y; i >= 0 && y < box.y + box.height; y++) {
        int j = ys.at(yAxis.java2DToValue(y + 0.5, area, RectangleEdge.LEFT));
        double position = j < 0 ? Double.NaN : scale.position(surface.values()[i][j]);
        if (!Double.isNaN(position)) {
          graphics.setPaint(new Color(scale.colour(position)));
          graphics.fillRect(x, y, 1, 1);
        }
      }
    }
  }
}
