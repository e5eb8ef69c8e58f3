package org.instar.ui.charts;

import java.util.List;
import java.util.function.Consumer;
import org.eclipse.swt.SWT;
import org.eclipse.swt.graphics.Color;
import org.eclipse.swt.graphics.GC;
import org.eclipse.swt.graphics.Image;
import org.eclipse.swt.graphics.ImageData;
import org.eclipse.swt.graphics.LineAttributes;
import org.eclipse.swt.graphics.PaletteData;
import org.eclipse.swt.graphics.Path;
import org.eclipse.swt.graphics.Point;
import org.eclipse.swt.graphics.Transform;
import org.eclipse.swt.widgets.Control;
import org.instar.io.figure.DrawingArea;
import org.instar.io.figure.Primitive;

/** Draws shapes on the screen. */
public final class SwtPainter {
  /** The key of a widget's data that keeps the theme from colouring it. */
  static final String UNSTYLED = "org.eclipse.e4.ui.css.disabled";

  private SwtPainter() {}

  public static Color colour(int rgb) {
    return new Color(rgb >> 16 & 255, rgb >> 8 & 255, rgb & 255);
  }

  public static int rgb(Color colour) {
    return colour.getRed() << 16 | colour.getGreen() << 8 | colour.getBlue();
  }

  /** The drawing area of a control. It measures text for as long as the context lives. */
  static DrawingArea drawing(Control control, GC gc) {
    Point size = control.getSize();
    return new DrawingArea(
        size.x,
        size.y,
        1,
        rgb(control.getBackground()),
        text -> gc.textExtent(text).x,
        gc.getFontMetrics().getHeight());
  }

  static void draw(List<Primitive> shapes, GC gc) {
    gc.setAntialias(SWT.ON);
    shapes.forEach(shape -> draw(shape, gc));
    gc.setAlpha(255);
  }

  private static void draw(Primitive shape, GC gc) {
    switch (shape) {
      case Primitive.Line line -> {
        setColour(line.colour(), gc);
        boolean solid = line.dashes().length == 0;
        gc.setLineAttributes(
            new LineAttributes(
                line.width(),
                SWT.CAP_ROUND,
                SWT.JOIN_BEVEL,
                solid ? SWT.LINE_SOLID : SWT.LINE_CUSTOM,
                solid ? null : line.dashes(),
                0,
                1));
        withPath(line.points(), gc, gc::drawPath);
      }
      case Primitive.Area area -> {
        setColour(area.colour(), gc);
        withPath(area.points(), gc, gc::fillPath);
      }
      case Primitive.Dots dots -> {
        setColour(dots.colour(), gc);
        int size = Math.round(2 * dots.radius());
        for (int i = 0; i < dots.points().length; i += 2) {
          gc.fillOval(
              Math.round(dots.points()[i] - size / 2f),
              Math.round(dots.points()[i + 1] - size / 2f),
              size,
              size);
        }
      }
      case Primitive.Picture picture -> picture(picture, gc);
      case Primitive.Text text -> text(text, gc);
    }
  }

  private static void setColour(int colour, GC gc) {
    gc.setForeground(colour(colour));
    gc.setBackground(colour(colour));
    gc.setAlpha(colour >>> 24);
  }

  private static void withPath(float[] points, GC gc, Consumer<Path> action) {
    Path path = new Path(gc.getDevice());
    path.moveTo(points[0], points[1]);
    for (int i = 2; i < points.length; i += 2) {
      path.lineTo(points[i], points[i + 1]);
    }
    action.accept(path);
    path.dispose();
  }

  private static void picture(Primitive.Picture picture, GC gc) {
    ImageData data =
        new ImageData(
            picture.columns(), picture.rows(), 24, new PaletteData(0xFF0000, 0xFF00, 0xFF));
    data.setPixels(0, 0, picture.pixels().length, picture.pixels(), 0);
    data.alphaData = new byte[picture.pixels().length];
    for (int i = 0; i < data.alphaData.length; i++) {
      data.alphaData[i] = (byte) (picture.pixels()[i] >>> 24);
    }
    Image image = new Image(gc.getDevice(), data);
    gc.setAlpha(255);
    gc.drawImage(
        image,
        0,
        0,
        picture.columns(),
        picture.rows(),
        picture.x(),
        picture.y(),
        picture.width(),
        picture.height());
    image.dispose();
  }

  private static void text(Primitive.Text text, GC gc) {
    setColour(text.colour(), gc);
    if (text.horizontal()) {
      gc.drawString(text.text(), text.x(), text.y(), true);
      return;
    }
    Transform turn = new Transform(gc.getDevice());
    turn.translate(text.x(), text.y());
    turn.rotate(-90);
    gc.setTransform(turn);
    gc.drawString(text.text(), 0, 0, true);
    gc.setTransform(null);
    turn.dispose();
  }
}
