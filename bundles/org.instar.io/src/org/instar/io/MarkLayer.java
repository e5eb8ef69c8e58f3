package org.instar.io;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.Rectangle;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.instar.core.result.Chart;
import org.instar.io.figure.LabelPlaces;
import org.jfree.chart.annotations.AbstractXYAnnotation;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.PlotRenderingInfo;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleEdge;

/** Draws the labelled points of a figure. */
final class MarkLayer extends AbstractXYAnnotation {
  private final List<Chart.Mark> marks;

  MarkLayer(List<Chart.Mark> marks) {
    this.marks = marks;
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
    LabelPlaces places = new LabelPlaces(area.getBounds());
    graphics.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    graphics.setFont(yAxis.getTickLabelFont());
    graphics.setStroke(new BasicStroke(1));
    FontMetrics font = graphics.getFontMetrics();
    for (Chart.Mark mark : marks) {
      if (xAxis.getRange().contains(mark.x()) && yAxis.getRange().contains(mark.y())) {
        double x = xAxis.valueToJava2D(mark.x(), area, RectangleEdge.BOTTOM);
        double y = yAxis.valueToJava2D(mark.y(), area, RectangleEdge.LEFT);
        Rectangle label =
            places.place((int) x, (int) y, font.stringWidth(mark.label()), font.getHeight());
        Shape dot = new Ellipse2D.Double(x - 3.5, y - 3.5, 7, 7);
        graphics.setPaint(Color.BLACK);
        graphics.fill(dot);
        graphics.drawString(mark.label(), label.x, label.y + font.getAscent());
        graphics.setPaint(Color.WHITE);
        graphics.draw(dot);
      }
    }
  }
}
