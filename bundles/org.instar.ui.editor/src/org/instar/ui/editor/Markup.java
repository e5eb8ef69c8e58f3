package org.instar.ui.editor;

/** Plain text for Eclipse's small windows, which read a little HTML. */
final class Markup {
  private Markup() {}

  /** The first line is bold. */
  static String of(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replaceFirst(".*", "<b>$0</b>")
        .replace("\n", "<br>");
  }
}
