package org.instar.language.api;

/**
 * The text of one model file. A byte-order mark is dropped, and every line ends in LF.
 *
 * @param name what messages call it; no two files of a model share a name
 */
public record Source(String name, String text) {
  public Source(String name, String text) {
    this.name = name;
    this.text =
        (text.startsWith("\uFEFF") ? text.substring(1) : text)
            .replace("\r\n", "\n")
            .replace('\r', '\n');
  }
}
