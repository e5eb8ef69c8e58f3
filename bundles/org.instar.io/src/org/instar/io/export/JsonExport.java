package org.instar.io.export;

import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.Writer;
import java.util.Locale;
import java.util.Optional;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.core.result.Result;
import org.instar.core.result.Table;

/** Writes a run as one JSON object. A number that is not finite is null. */
public final class JsonExport {
  private JsonExport() {}

  /** The experiment's name is null if the model's errors hid it. */
  public static void write(
      Optional<String> experiment, double seconds, Result result, Writer writer)
      throws IOException {
    JsonWriter json = new JsonWriter(writer);
    json.beginObject();
    json.name("experiment").value(experiment.orElse(null));
    json.name("status").value(result.status().word());
    json.name("seconds").value(seconds);
    json.name("values").beginObject();
    for (Result.Value value : result.values()) {
      number(json.name(value.quantity().name()), value.number());
    }
    json.endObject().name("errors").beginObject();
    for (Result.Value value : result.values()) {
      if (value.error().isPresent()) {
        number(json.name(value.quantity().name()), value.error().getAsDouble());
      }
    }
    json.endObject().name("units").beginObject();
    for (Result.Value value : result.values()) {
      if (!value.quantity().unit().isEmpty()) {
        json.name(value.quantity().name()).value(value.quantity().unit());
      }
    }
    json.endObject().name("tables").beginObject();
    for (Table table : result.tables()) {
      table(json.name(table.name()), table);
    }
    json.endObject().name("problems").beginArray();
    for (Problem problem : result.problems()) {
      problem(json, problem);
    }
    json.endArray().endObject().flush();
  }

  private static void table(JsonWriter json, Table table) throws IOException {
    json.beginObject();
    for (Table.Column column : table.columns()) {
      json.name(column.name()).beginArray();
      for (int row = 0; row < column.values().length; row++) {
        if (column.labels().isEmpty() || Double.isNaN(column.values()[row])) {
          number(json, column.values()[row]);
        } else {
          json.value(column.text(row));
        }
      }
      json.endArray();
    }
    json.endObject();
  }

  private static void problem(JsonWriter json, Problem problem) throws IOException {
    json.beginObject().name("severity").value(problem.severity().name().toLowerCase(Locale.ROOT));
    json.name("message").value(problem.message());
    if (problem.location().isPresent()) {
      Location place = problem.location().get();
      json.name("file")
          .value(place.file())
          .name("line")
          .value(place.line())
          .name("column")
          .value(place.column());
    }
    json.endObject();
  }

  private static void number(JsonWriter json, double value) throws IOException {
    if (Double.isFinite(value)) {
      json.value(value);
    } else {
      json.nullValue();
    }
  }
}
