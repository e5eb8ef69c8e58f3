package org.instar.io;

import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.AffineTransform;
import java.awt.geom.Rectangle2D;
import org.instar.io.figure.ColourScale;
import org.jfree.chart.block.RectangleConstraint;
import org.jfree.chart.title.Title;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.Size2D;

/** The key to the colours of a heat map, at its right. */
final class ColourBar extends Title {
  private static final int WIDTH = 84;
  private static final int BAR = 12;

  private final ColourScale scale;
  private final String title;
  private final Font font;

  ColourBar(ColourScale scale, String title, Font font) {
    this.scale = scale;
    this.title = title;
    this.font = font;
    setPosition(RectangleEdge.RIGHT);
  }

  @Override
  public Size2D arrange(Graphics2D graphics, RectangleConstraint constraint) {
    return new Size2D(WIDTH, constraint.getHeight());
  }

  @Override
  public Object draw(Graphics2D graphics, Rectangle2D area, Object parameters) {
    draw(graphics, area);
    return null;
  }

  @Override
  public void draw(Graphics2D graphics, Rectangle2D area) {
    int left = (int) area.getX() + 4;
    int height = (int) area.getHeight() - 52;
    int bottom = (int) area.getY() + 8 + height;
    for (int y = 0; y <= height; y++) {
      graphics.setPaint(new Color(scale.colour(y / (double) height)));
      graphics.fillRect(left, bottom - y - 1, BAR, 2);
    }
    graphics.setPaint(Color.DARK_GRAY);
    graphics.setFont(font);
    for (ColourScale.Tick tick : scale.ticks()) {
      graphics.drawString(
          tick.label(), left + BAR + 4, (int) (bottom - tick.position() * height) + 4);
    }
    AffineTransform upright = graphics.getTransform();
    graphics.translate(area.getMaxX() - 2, bottom - height / 2.0);
    graphics.rotate(-Math.PI / 2);
    graphics.drawString(title, -graphics.getFontMetrics().stringWidth(title) / 2, 0);
    graphics.setTransform(upright);
  }
}
