package org.instar.fisheries;

import java.util.List;
import java.util.Locale;
import java.util.function.DoublePredicate;
import java.util.stream.Stream;
import org.instar.core.ModelException;
import org.instar.core.data.Column;
import org.instar.core.experiment.Interval;
import org.instar.core.experiment.Job;

/** A job's settings, with the checks that they fit together. */
public record MethodInputs(Job job) {
  public boolean has(String setting) {
    return job.settings().has(setting);
  }

  public double number(String setting) {
    return job.settings().number(setting);
  }

  public double numberOr(String setting, double otherwise) {
    return has(setting) ? number(setting) : otherwise;
  }

  public Interval range(String setting) {
    return job.settings().range(setting);
  }

  public boolean isOn(String setting) {
    return job.settings().isOn(setting);
  }

  public String word(String setting) {
    return job.settings().text(setting, job.catalog());
  }

  /** The choice as the constant of its name. */
  public <E extends Enum<E>> E choice(String setting, Class<E> type) {
    return Enum.valueOf(type, word(setting).toUpperCase(Locale.ROOT));
  }

  /** The one of these settings that is given. None or several is an error. */
  public String oneOf(String... settings) {
    List<String> given = Stream.of(settings).filter(this::has).toList();
    if (given.isEmpty()) {
      throw fault(
          settings[0], "This experiment needs a line for '%s'.", String.join("' or '", settings));
    }
    if (given.size() > 1) {
      throw fault(
          given.getLast(),
          "Only one of '%s' can be given. Remove the other.",
          String.join("' and '", given));
    }
    return given.getFirst();
  }

  /** Requires settings, for a reason that ends the sentence: "to turn lengths into ages". */
  public void require(String reason, String... settings) {
    for (String setting : settings) {
      if (!has(setting)) {
        throw fault(setting, "This experiment needs a line '%s = ...' %s.", setting, reason);
      }
    }
  }

  /** Refuses settings that would have no effect, for a reason such as "with ages". */
  public void refuse(String reason, String... settings) {
    for (String setting : settings) {
      if (has(setting)) {
        throw fault(setting, "'%s' has no effect %s. Remove it.", setting, reason);
      }
    }
  }

  /** Refuses the first wrong cell of a column, with a format for its value and its place. */
  public void refuseCells(String setting, Column column, DoublePredicate wrong, String format) {
    for (int row = 0; row < column.size(); row++) {
      if (wrong.test(column.values()[row])) {
        throw fault(setting, format, column.values()[row], column.where(row));
      }
    }
  }

  /** Whether a header is that of a column which sums up the others. */
  public static boolean isTotal(String header) {
    return header.matches("(?i)all|(.*[\\W_])?(tot|totals?|sum|mean|average|pooled)([\\W_].*)?");
  }

  /** An error at a setting's line. */
  public ModelException fault(String setting, String format, Object... parts) {
    return job.error(setting, format, parts);
  }
}
