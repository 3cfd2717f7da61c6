package org.layeredfmm.spark.internal.plot;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.DoubleBinaryOperator;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;

/** A canvas with one framed pair of axes. Its methods take data coordinates. */
final class Figure {
  private static final int LEFT = 110;
  private static final int RIGHT = 150;
  private static final int TOP = 50;
  private static final int BOTTOM = 70;
  private static final int TICK = 5;
  private static final int BAR_GAP = 24;
  private static final int BAR_WIDTH = 20;
  private static final int MOST_MARKERS = 100;
  private static final Color INK = new Color(0x202020);
  private static final Color CURVE = new Color(0x1c5c9c);
  private static final Color MARK = new Color(0x40f0b0);
  private static final Color LABEL_GROUND = new Color(255, 255, 255, 200);
  private static final int LABEL_HEIGHT = 16;
  private static final int NO_DATA = 0xc8c8c8;

  private final int width;
  private final int height;
  private final PlotScale across;
  private final PlotScale up;
  private final BufferedImage image;
  private final Graphics2D pen;

  /** Takes the size of the area inside the frame, in pixels. */
  Figure(int width, int height, PlotScale across, PlotScale up) {
    this.width = width;
    this.height = height;
    this.across = across;
    this.up = up;
    image =
        new BufferedImage(LEFT + width + RIGHT, TOP + height + BOTTOM, BufferedImage.TYPE_INT_RGB);
    pen = image.createGraphics();
    pen.setColor(Color.WHITE);
    pen.fillRect(0, 0, image.getWidth(), image.getHeight());
    pen.setRenderingHint(RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON);
    pen.setFont(new Font(Font.SANS_SERIF, Font.PLAIN, 14));
  }

  /** Colours each pixel by a function of its coordinates, which is NaN where it has no data. */
  void map(DoubleBinaryOperator field, PlotScale values, ColourMap colours) {
    for (int row = 0; row < height; row++) {
      double y = up.high() - (up.high() - up.low()) * (row + 0.5) / height;
      for (int column = 0; column < width; column++) {
        double x = across.low() + (across.high() - across.low()) * (column + 0.5) / width;
        double value = field.applyAsDouble(x, y);
        int rgb = Double.isNaN(value) ? NO_DATA : colours.rgb(values.clampedFraction(value));
        image.setRGB(LEFT + column, TOP + row, rgb);
      }
    }
  }

  void colourBar(PlotScale values, ColourMap colours, String label) {
    int left = LEFT + width + BAR_GAP;
    for (int row = 0; row < height; row++) {
      pen.setColor(new Color(colours.rgb(1 - (row + 0.5) / height)));
      pen.fillRect(left, TOP + row, BAR_WIDTH, 1);
    }
    ink();
    pen.drawRect(left, TOP, BAR_WIDTH, height);
    for (PlotScale.Tick tick : values.ticks()) {
      double y = TOP + height * (1 - values.fraction(tick.value()));
      pen.draw(new Line2D.Double(left + BAR_WIDTH, y, left + BAR_WIDTH + TICK, y));
      text(tick.label(), left + BAR_WIDTH + 2 * TICK, y, 0);
    }
    uprightText(label, image.getWidth() - 20);
  }

  /** Joins the values that are not NaN, and marks them while they are few. */
  void curve(double[] positions, double[] values) {
    pen.setColor(CURVE);
    pen.setStroke(new BasicStroke(2, BasicStroke.CAP_ROUND, BasicStroke.JOIN_ROUND));
    Path2D path = new Path2D.Double();
    for (int i = 0; i < values.length; i++) {
      if (Double.isNaN(values[i])) {
        continue;
      }
      double x = pixelX(positions[i]);
      double y = pixelY(values[i]);
      if (path.getCurrentPoint() == null) {
        path.moveTo(x, y);
      }
      path.lineTo(x, y);
      if (values.length <= MOST_MARKERS) {
        pen.fill(new Ellipse2D.Double(x - 3, y - 3, 6, 6));
      }
    }
    pen.draw(path);
  }

  void levelLine(double y) {
    if (up.holds(y)) {
      dashed(new Line2D.Double(LEFT, pixelY(y), LEFT + width, pixelY(y)));
    }
  }

  void uprightLine(double x) {
    if (across.holds(x)) {
      dashed(new Line2D.Double(pixelX(x), TOP, pixelX(x), TOP + height));
    }
  }

  /** Names the band between two heights, at the left edge, if it has room. */
  void levelBand(String name, double low, double high) {
    if (pixelY(low) - pixelY(high) >= LABEL_HEIGHT - 4) {
      double y = Math.min(pixelY(high) + LABEL_HEIGHT, (pixelY(low) + pixelY(high)) / 2);
      label(name, LEFT + 2 * TICK, y, 0);
    }
  }

  /** Names the band between two positions along the top edge, if it has room. */
  void uprightBand(String name, double low, double high) {
    if (pixelX(high) - pixelX(low) >= pen.getFontMetrics().stringWidth(name)) {
      label(name, (pixelX(low) + pixelX(high)) / 2, TOP + LABEL_HEIGHT, 0.5);
    }
  }

  /** Draws a ring that shows on every colour, if its place is in the frame. */
  void mark(double x, double y) {
    if (across.holds(x) && up.holds(y)) {
      Ellipse2D ring = new Ellipse2D.Double(pixelX(x) - 5, pixelY(y) - 5, 10, 10);
      pen.setColor(INK);
      pen.setStroke(new BasicStroke(4));
      pen.draw(ring);
      pen.setColor(MARK);
      pen.setStroke(new BasicStroke(2));
      pen.draw(ring);
    }
  }

  void axes(String title, String acrossLabel, String upLabel) {
    ink();
    pen.drawRect(LEFT, TOP, width, height);
    double taken = Double.NEGATIVE_INFINITY;
    for (PlotScale.Tick tick : across.ticks()) {
      double x = pixelX(tick.value());
      pen.draw(new Line2D.Double(x, TOP + height, x, TOP + height + TICK));
      double half = pen.getFontMetrics().stringWidth(tick.label()) / 2.0 + TICK;
      if (x - half > taken) {
        text(tick.label(), x, TOP + height + 18, 0.5);
        taken = x + half;
      }
    }
    for (PlotScale.Tick tick : up.ticks()) {
      double y = pixelY(tick.value());
      pen.draw(new Line2D.Double(LEFT - TICK, y, LEFT, y));
      text(tick.label(), LEFT - 2 * TICK, y, 1);
    }
    text(acrossLabel, LEFT + width / 2.0, TOP + height + 46, 0.5);
    uprightText(upLabel, 20);
    pen.setFont(pen.getFont().deriveFont(17f));
    text(title, LEFT + width / 2.0, TOP / 2.0, 0.5);
  }

  byte[] png() {
    pen.dispose();
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (MemoryCacheImageOutputStream stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(image, "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private double pixelX(double x) {
    return LEFT + width * across.clampedFraction(x);
  }

  private double pixelY(double y) {
    return TOP + height * (1 - up.clampedFraction(y));
  }

  /** Dark dashes on white show on every colour. */
  private void dashed(Line2D line) {
    pen.setColor(Color.WHITE);
    pen.setStroke(new BasicStroke(1));
    pen.draw(line);
    pen.setColor(INK);
    pen.setStroke(
        new BasicStroke(1, BasicStroke.CAP_BUTT, BasicStroke.JOIN_MITER, 1, new float[] {8, 5}, 0));
    pen.draw(line);
  }

  private void label(String text, double x, double y, double anchor) {
    double length = pen.getFontMetrics().stringWidth(text);
    pen.setColor(LABEL_GROUND);
    pen.fill(
        new Rectangle2D.Double(
            x - anchor * length - 3, y - LABEL_HEIGHT / 2.0, length + 6, LABEL_HEIGHT));
    ink();
    text(text, x, y, anchor);
  }

  private void ink() {
    pen.setColor(INK);
    pen.setStroke(new BasicStroke(1));
  }

  /** Centres text on y; the share {@code anchor} of it lies left of x. */
  private void text(String text, double x, double y, double anchor) {
    double left = x - anchor * pen.getFontMetrics().stringWidth(text);
    pen.drawString(text, (float) left, (float) (y + 0.36 * pen.getFont().getSize()));
  }

  private void uprightText(String text, double x) {
    double y = TOP + height / 2.0;
    pen.rotate(-Math.PI / 2, x, y);
    text(text, x, y, 0.5);
    pen.rotate(Math.PI / 2, x, y);
  }
}
