package org.instar.tables;

/** Why a cell cannot be read, with the cure. The message goes on from the cell's place. */
final class UnreadableCellException extends Exception {

  /** How many characters of a cell a message quotes. */
  private static final int SHOWN = 40;

  UnreadableCellException(String cell, String reason) {
    super("has '%s', which %s".formatted(shown(cell), reason));
  }

  static String shown(String cell) {
    return cell.length() > SHOWN ? cell.substring(0, SHOWN) + "..." : cell;
  }
}
