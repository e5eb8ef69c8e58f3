package org.instar.tables;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.time.Month;
import java.time.format.DateTimeFormatter;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Reads the dates of one column or header. Together they show the order of day and month. */
final class DateParser {
  private static final String TIME =
      "(?:,?[T ](?<hour>\\d{1,2}):(?<minute>\\d\\d)(?::(?<second>\\d\\d)(?:\\.\\d+)?)? ?(?<half>[ap]m)?(?: ?(?:Z|UTC|[-+]\\d\\d:?\\d\\d))?)?";
  private static final String GAP = "(?:[-/. ]|[.,] )";
  private static final String DAY = "(?<day>\\d{1,2})(?:st|nd|rd|th)?";
  private static final String NAME = "(?<name>[a-z]{3,9})";
  private static final String YEAR = "'?(?<year>\\d{4}|\\d\\d)";
  private static final String WEEKDAY = "(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?";

  /** Three numbers, in an order that has to be found. */
  private static final Pattern NUMBERS =
      spelling(
          "(?<a>\\d{4}|\\d{1,2})(?<gap>[-/._]|\\. )(?<b>\\d{1,2})\\k<gap>(?<c>\\d{4}|\\d{1,2})");

  private static final List<Pattern> PLAIN =
      List.of(
          spelling(WEEKDAY + DAY + GAP + "?" + NAME + GAP + "?" + YEAR),
          spelling(WEEKDAY + NAME + GAP + DAY + GAP + YEAR),
          spelling("(?<year>\\d{4})" + GAP + NAME + "(?:" + GAP + DAY + ")?"),
          spelling(NAME + GAP + "?" + YEAR),
          spelling("(?<year>\\d{4})[-/](?<month>\\d\\d)"),
          spelling("(?<month>\\d{1,2})[-/](?<year>\\d{4})"));

  private static final Pattern COMPACT =
      Pattern.compile("^X?((?:19|20)\\d\\d)([01]\\d)([0-3]\\d)$");

  /** A spreadsheet's count of days, from 1927 to 2091. */
  private static final Pattern SERIAL = Pattern.compile("X?([1-6]\\d{4}(\\.\\d+)?)");

  private static final LocalDateTime SERIAL_START = LocalDate.of(1899, 12, 30).atStartOfDay();

  /** A year of two digits is from this one on. */
  private static final int CENTURY = 1950;

  /** Spreadsheets take the years of two digits just below that for the century before. */
  private static final int DOUBTFUL_YEARS = 10;

  private static final Pattern SEASON = Pattern.compile("X?(\\d{4})[-/](\\d\\d)");

  private static final String STANDARD = "0000-00-00T00:00:00";

  /** Bounds the memory of the dates that are kept; it is over a century of days. */
  private static final int MOST_KNOWN = 50_000;

  /** Long tables repeat their dates, and most spellings are slow to read. */
  private final Map<String, LocalDateTime> known = new HashMap<>();

  private final boolean seasons;
  private final List<String> orders;
  private final boolean consistent;
  private final boolean serial;

  DateParser(List<String> cells, TableOptions options) {
    List<String> dates =
        cells.stream()
            .filter(cell -> standard(cell).isEmpty())
            .distinct()
            .filter(cell -> NUMBERS.matcher(cell).matches())
            .toList();
    // Only with hyphens does a short year come first.
    List<String> usual =
        dates.stream().allMatch(cell -> cell.contains("-"))
            ? List.of("dmy", "mdy", "ymd")
            : List.of("dmy", "mdy");
    List<String> fitting =
        usual.stream()
            .filter(order -> dates.stream().allMatch(cell -> read(cell, order).isPresent()))
            .toList();
    serial = options.text("dates").equals(Optional.of("serial"));
    Optional<String> given = options.text("dates").filter(order -> !serial);
    orders = given.map(List::of).orElse(fitting.isEmpty() ? usual : fitting);
    consistent = !fitting.isEmpty() || given.isPresent();
    seasons = areSeasons(cells.stream(), options);
  }

  /**
   * Whether each is a year and the end of the next, as 2001/02 is, and no option says otherwise.
   */
  static boolean areSeasons(Stream<String> cells, TableOptions options) {
    return options.text("dates").isEmpty()
        && cells
            .filter(cell -> !options.isMissing(cell))
            .map(SEASON::matcher)
            .allMatch(
                cell ->
                    cell.matches()
                        && (Integer.parseInt(cell.group(1)) + 1) % 100
                            == Integer.parseInt(cell.group(2)));
  }

  /** Reads 2013-01-15, also with minutes or seconds, many times faster than a pattern can. */
  private static Optional<LocalDateTime> standard(String cell) {
    if (cell.length() != 10 && cell.length() != 16 && cell.length() != STANDARD.length()) {
      return Optional.empty();
    }
    int[] parts = new int[6];
    int part = 0;
    for (int i = 0; i < cell.length(); i++) {
      char found = cell.charAt(i);
      char wanted = STANDARD.charAt(i);
      if (wanted == '0' && found >= '0' && found <= '9') {
        parts[part] = 10 * parts[part] + found - '0';
      } else if (found == wanted || wanted == 'T' && found == ' ') {
        part++;
      } else {
        return Optional.empty();
      }
    }
    try {
      return Optional.of(
          LocalDateTime.of(parts[0], parts[1], parts[2], parts[3], parts[4], parts[5]));
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  private static Pattern spelling(String date) {
    // R puts an X before a header that starts with a digit.
    return Pattern.compile("X?" + date + TIME, Pattern.CASE_INSENSITIVE);
  }

  static boolean recognizes(String cell) {
    return standard(cell).isPresent()
        || Stream.of("dmy", "mdy", "ymd").anyMatch(order -> read(cell, order).isPresent());
  }

  /** Whether a number is a date, where there is other reason to expect one. */
  static boolean mayBeDate(String cell) {
    return COMPACT.matcher(cell).matches() || SERIAL.matcher(cell).matches();
  }

  LocalDateTime value(String cell) throws UnreadableCellException {
    if (seasons) {
      throw new UnreadableCellException(
          cell,
          "may be a season of two years, or a month. Write a season as one year, or for months add the option dates = ymd.");
    }
    LocalDateTime seen = standard(cell).orElseGet(() -> known.get(cell));
    if (seen != null) {
      return seen;
    }
    Matcher days = SERIAL.matcher(cell);
    if (!days.matches()) {
      LocalDateTime moment = spelled(COMPACT.matcher(cell).replaceFirst("$1-$2-$3"));
      if (known.size() < MOST_KNOWN) {
        known.put(cell, moment);
      }
      return moment;
    }
    LocalDateTime moment =
        SERIAL_START.plusSeconds(Math.round(Double.parseDouble(days.group(1)) * 86_400));
    if (!serial) {
      throw new UnreadableCellException(
          cell,
          "may be a spreadsheet's number for %s. If so, add the option dates = serial. If it is no date, rename its column."
              .formatted(moment.toLocalDate()));
    }
    return moment;
  }

  private LocalDateTime spelled(String cell) throws UnreadableCellException {
    Map<LocalDateTime, String> readings = new LinkedHashMap<>();
    orders.forEach(order -> read(cell, order).ifPresent(date -> readings.putIfAbsent(date, order)));
    if (readings.isEmpty()) {
      throw new UnreadableCellException(
          cell,
          "is not a date%s. Write it like this: 2013-01-15"
              .formatted(recognizes(cell) ? " in the order " + orders.getFirst() : ""));
    }
    if (readings.size() > 1) {
      DateTimeFormatter words = DateTimeFormatter.ofPattern("d MMMM uuuu", Locale.ENGLISH);
      throw new UnreadableCellException(
          cell,
          "may mean %s. Add the option %s."
              .formatted(
                  readings.keySet().stream().map(words::format).collect(Collectors.joining(" or ")),
                  readings.values().stream()
                      .map(order -> "dates = " + order)
                      .collect(Collectors.joining(" or "))));
    }
    if (!consistent && read(cell, orders.getFirst()).isEmpty()) {
      throw new UnreadableCellException(
          cell,
          "has day and month in another order than the other dates. Write them all like this: 2013-01-15");
    }
    LocalDateTime moment = readings.keySet().iterator().next();
    int year = moment.getYear();
    if (year >= CENTURY + 100 - DOUBTFUL_YEARS && !cell.contains(Integer.toString(year))) {
      throw new UnreadableCellException(
          cell,
          "may be in %s or in %s. Write the years with four digits.".formatted(year - 100, year));
    }
    return moment;
  }

  private static Optional<LocalDateTime> read(String cell, String order) {
    try {
      Matcher numbers = NUMBERS.matcher(cell);
      if (numbers.matches()) {
        return ofNumbers(numbers, numbers.group("a").length() == 4 ? "ymd" : order);
      }
      return PLAIN.stream()
          .map(spelling -> spelling.matcher(cell))
          .filter(Matcher::matches)
          .findFirst()
          .flatMap(DateParser::ofParts);
    } catch (DateTimeException noSuchDay) {
      return Optional.empty();
    }
  }

  private static Optional<LocalDateTime> ofNumbers(Matcher match, String order) {
    List<String> parts = List.of(match.group("a"), match.group("b"), match.group("c"));
    String year = parts.get(order.indexOf('y'));
    int month = Integer.parseInt(parts.get(order.indexOf('m')));
    int day = Integer.parseInt(parts.get(order.indexOf('d')));
    return year.length() < 2
        ? Optional.empty()
        : Optional.of(LocalDate.of(year(year), month, day).atTime(time(match)));
  }

  private static Optional<LocalDateTime> ofParts(Matcher match) {
    // A month stands for its first day, as it does in a spreadsheet.
    int day = part(match, "day").map(Integer::valueOf).orElse(1);
    return part(match, "month")
        .map(number -> Month.of(Integer.parseInt(number)))
        .or(() -> part(match, "name").flatMap(DateParser::month))
        .map(month -> LocalDate.of(year(match.group("year")), month, day).atTime(time(match)));
  }

  private static Optional<Month> month(String name) {
    return Arrays.stream(Month.values())
        .filter(month -> month.name().startsWith(name.toUpperCase(Locale.ROOT)))
        .findFirst();
  }

  private static int year(String digits) {
    int year = Integer.parseInt(digits);
    return digits.length() == 4 ? year : CENTURY + Math.floorMod(year - CENTURY, 100);
  }

  /** The time on the clock. A time zone is not applied. */
  private static LocalTime time(Matcher match) {
    int[] parts =
        Stream.of("hour", "minute", "second")
            .mapToInt(name -> part(match, name).map(Integer::valueOf).orElse(0))
            .toArray();
    int hour =
        part(match, "half")
            .map(half -> parts[0] % 12 + (half.equalsIgnoreCase("pm") ? 12 : 0))
            .orElse(parts[0]);
    return LocalTime.of(hour, parts[1], parts[2]);
  }

  private static Optional<String> part(Matcher match, String name) {
    return match.namedGroups().containsKey(name)
        ? Optional.ofNullable(match.group(name))
        : Optional.empty();
  }
}
