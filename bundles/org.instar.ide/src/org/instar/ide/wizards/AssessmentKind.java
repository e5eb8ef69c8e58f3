package org.instar.ide.wizards;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.instar.ide.workspace.ModelTemplate;

/** The assessments that the wizard can write: one for each kind of table, from a template. */
enum AssessmentKind {
  FREQUENCIES(
      "length-frequencies",
      "Length frequencies",
      "Mid-lengths first, and counts under each date. Gives growth, mortality, yield and a structured model."),
  LENGTHS_AT_AGE(
      "lengths-at-age",
      "Lengths at age",
      "One row for each fish, with its age in years. Gives growth and natural mortality.",
      new Role("Age", "age|years?"),
      new Role("Length", "len|size|^[tfs]l\\b")),
  CATCH_AT_AGE(
      "catch-at-age",
      "Catch at age",
      "One row for each age. Gives total mortality and selection.",
      new Role("Age", "age"),
      new Role("Catch", "catch|number|count|\\d{4}")),
  PRODUCTION(
      "catch-and-index",
      "Yearly catch and index",
      "One row for each year. Gives MSY, the stock's status and projections.",
      new Role("Year", "year|yr"),
      new Role("Catch", "catch|landing|yield"),
      new Role("Index", "index|cpue|survey"));

  /** A column that an assessment needs, with a pattern for its likely headers. */
  record Role(String label, String pattern) {
    Optional<String> guess(List<String> headers) {
      Pattern likely = Pattern.compile(pattern, Pattern.CASE_INSENSITIVE);
      return headers.stream().filter(header -> likely.matcher(header).find()).findFirst();
    }
  }

  private static final Pattern BLANK = Pattern.compile("<(\\w+)>");

  private final String template;
  final String title;
  final String summary;
  final List<Role> roles;

  AssessmentKind(String template, String title, String summary, Role... roles) {
    this.template = template;
    this.title = title;
    this.summary = summary;
    this.roles = List.of(roles);
  }

  /** What a table most likely holds. */
  static AssessmentKind guess(List<String> headers) {
    boolean dated = headers.stream().skip(1).allMatch(header -> header.matches(".*\\w[-./ ]\\d.*"));
    return Stream.of(PRODUCTION, LENGTHS_AT_AGE, CATCH_AT_AGE)
        .filter(
            kind -> !dated && kind.roles.stream().allMatch(role -> role.guess(headers).isPresent()))
        .findFirst()
        .orElse(FREQUENCIES);
  }

  /** Whether it has Pauly's M, which needs the temperature and lengths in cm. */
  boolean needsTemperature() {
    return this == FREQUENCIES || this == LENGTHS_AT_AGE;
  }

  /** The template, with each word in angle brackets filled in. */
  String text(Map<String, String> words) {
    String text = ModelTemplate.template("assessment/" + template, title, summary).text();
    return BLANK
        .matcher(text)
        .replaceAll(blank -> Matcher.quoteReplacement(words.get(blank.group(1))));
  }
}
