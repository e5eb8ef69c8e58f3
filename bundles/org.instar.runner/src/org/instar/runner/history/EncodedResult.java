package org.instar.runner.history;

import com.google.gson.Gson;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Base64;
import java.util.Iterator;
import java.util.function.UnaryOperator;
import org.instar.core.result.Result;

/**
 * A result as two lines of JSON. Many results have one shape, which then need be stored only once.
 *
 * @param shape the result, with 0 for each number and each array of numbers
 * @param numbers those, in their order
 */
public record EncodedResult(String shape, String numbers) {
  private static final String BITS = "@bits";
  private static final JsonPrimitive BLANK = new JsonPrimitive(0);
  private static final Gson GSON = RecordJson.gson(new Base64Adapter());

  public static EncodedResult of(Result result) {
    JsonArray numbers = new JsonArray();
    JsonElement shape =
        replaceNumbers(
            GSON.toJsonTree(result),
            number -> {
              numbers.add(number);
              return BLANK;
            });
    return new EncodedResult(GSON.toJson(shape), GSON.toJson(numbers));
  }

  /** The result, exact to the bit. */
  public Result result() {
    Iterator<JsonElement> next = JsonParser.parseString(numbers).getAsJsonArray().iterator();
    return GSON.fromJson(
        replaceNumbers(JsonParser.parseString(shape), blank -> next.next()), Result.class);
  }

  private static JsonElement replaceNumbers(JsonElement json, UnaryOperator<JsonElement> change) {
    switch (json) {
      case JsonPrimitive number when number.isNumber() -> {
        return change.apply(number);
      }
      case JsonObject bits when bits.has(BITS) -> {
        return change.apply(bits);
      }
      case JsonObject object ->
          object
              .entrySet()
              .forEach(member -> member.setValue(replaceNumbers(member.getValue(), change)));
      case JsonArray array -> array.asList().replaceAll(item -> replaceNumbers(item, change));
      default -> {
        // A text belongs to the shape.
      }
    }
    return json;
  }

  /** An array of numbers as Base64, with the high byte first. */
  private static final class Base64Adapter extends TypeAdapter<double[]> {
    @Override
    public void write(JsonWriter out, double[] array) throws IOException {
      ByteBuffer bytes = ByteBuffer.allocate(Double.BYTES * array.length);
      bytes.asDoubleBuffer().put(array);
      out.beginObject()
          .name(BITS)
          .value(Base64.getEncoder().encodeToString(bytes.array()))
          .endObject();
    }

    @Override
    public double[] read(JsonReader in) {
      byte[] bytes =
          Base64.getDecoder()
              .decode(JsonParser.parseReader(in).getAsJsonObject().get(BITS).getAsString());
      double[] array = new double[bytes.length / Double.BYTES];
      ByteBuffer.wrap(bytes).asDoubleBuffer().get(array);
      return array;
    }
  }
}
