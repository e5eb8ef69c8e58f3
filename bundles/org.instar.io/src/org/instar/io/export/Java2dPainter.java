package org.instar.io.export;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.FontMetrics;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.util.List;
import org.instar.io.figure.DrawingArea;
import org.instar.io.figure.Primitive;

/** Draws shapes with Java 2D. */
final class Java2dPainter {
  /** Pictures have this many dots along each pixel. */
  static final int DOTS_PER_PIXEL = 3;

  private Java2dPainter() {}

  /** A white drawing area of some size, in the present font. */
  static DrawingArea drawing(Graphics2D graphics, Rectangle2D area) {
    FontMetrics font = graphics.getFontMetrics();
    return new DrawingArea(
        (int) Math.round(area.getWidth()),
        (int) Math.round(area.getHeight()),
        DOTS_PER_PIXEL,
        0xFFFFFF,
        font::stringWidth,
        font.getHeight());
  }

  /** The shapes' places count from the corner of an area. */
  static void print(List<Primitive> shapes, Graphics2D page, Rectangle2D area) {
    Graphics2D graphics = (Graphics2D) page.create();
    graphics.translate(area.getX(), area.getY());
    graphics.setRenderingHint(RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE);
    shapes.forEach(shape -> print(shape, graphics));
    graphics.dispose();
  }

  private static void print(Primitive shape, Graphics2D graphics) {
    switch (shape) {
      case Primitive.Line line -> {
        graphics.setPaint(new Color(line.colour(), true));
        graphics.setStroke(
            new BasicStroke(
                line.width(),
                BasicStroke.CAP_ROUND,
                BasicStroke.JOIN_ROUND,
                1,
                line.dashes().length == 0 ? null : line.dashes(),
                0));
        graphics.draw(path(line.points()));
      }
      case Primitive.Area area -> {
        graphics.setPaint(new Color(area.colour(), true));
        graphics.fill(path(area.points()));
      }
      case Primitive.Dots dots -> {
        graphics.setPaint(new Color(dots.colour(), true));
        float radius = dots.radius();
        for (int i = 0; i < dots.points().length; i += 2) {
          graphics.fill(
              new Ellipse2D.Float(
                  dots.points()[i] - radius,
                  dots.points()[i + 1] - radius,
                  2 * radius,
                  2 * radius));
        }
      }
      case Primitive.Picture picture -> {
        BufferedImage image =
            new BufferedImage(picture.columns(), picture.rows(), BufferedImage.TYPE_INT_ARGB);
        image.setRGB(
            0, 0, picture.columns(), picture.rows(), picture.pixels(), 0, picture.columns());
        graphics.setPaint(Color.BLACK);
        graphics.drawImage(
            image, picture.x(), picture.y(), picture.width(), picture.height(), null);
      }
      case Primitive.Text text -> {
        Graphics2D turned = (Graphics2D) graphics.create();
        turned.setPaint(new Color(text.colour(), true));
        turned.translate(text.x(), text.y());
        turned.rotate(text.horizontal() ? 0 : -Math.PI / 2);
        turned.drawString(text.text(), 0, turned.getFontMetrics().getAscent());
        turned.dispose();
      }
    }
  }

  private static Path2D path(float[] points) {
    Path2D path = new Path2D.Float();
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 2) {
      path.lineTo(points[i], points[i + 1]);
    }
    return path;
  }
}
