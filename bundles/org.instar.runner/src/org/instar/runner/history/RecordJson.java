package org.instar.runner.history;

import com.google.gson.Gson;
import com.google.gson.GsonBuilder;
import com.google.gson.JsonArray;
import com.google.gson.JsonElement;
import com.google.gson.JsonNull;
import com.google.gson.JsonObject;
import com.google.gson.JsonParseException;
import com.google.gson.JsonParser;
import com.google.gson.JsonPrimitive;
import com.google.gson.TypeAdapter;
import com.google.gson.TypeAdapterFactory;
import com.google.gson.annotations.SerializedName;
import com.google.gson.reflect.TypeToken;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/**
 * Records as JSON, by the names of their components. Those names, and the names of the kinds of a
 * sealed interface, are therefore part of the format of stored runs: a component that is renamed
 * keeps its stored name by {@link SerializedName}. A list, map, text or optional component may be
 * added to a record: it is empty when an older file lacks it.
 */
final class RecordJson implements TypeAdapterFactory {
  private static final String KIND = "@kind";

  private RecordJson() {}

  static Gson gson(TypeAdapter<double[]> numbers) {
    return new GsonBuilder()
        .disableHtmlEscaping()
        .registerTypeAdapter(double[].class, numbers)
        .registerTypeAdapterFactory(new RecordJson())
        .create();
  }

  @Override
  @SuppressWarnings("unchecked")
  public <T> TypeAdapter<T> create(Gson gson, TypeToken<T> token) {
    Class<?> type = token.getRawType();
    if (type == Optional.class) {
      TypeToken<?> content =
          TypeToken.get(((ParameterizedType) token.getType()).getActualTypeArguments()[0]);
      return (TypeAdapter<T>)
          RecordJson.<Optional<?>>adapter(
              gson,
              value -> value.map(gson::toJsonTree).orElse(JsonNull.INSTANCE),
              json -> Optional.ofNullable(json.isJsonNull() ? null : gson.fromJson(json, content)));
    }
    if (type == double.class || type == Double.class) {
      return (TypeAdapter<T>) adapter(gson, RecordJson::number, JsonElement::getAsDouble);
    }
    if (type == OptionalDouble.class) {
      return (TypeAdapter<T>)
          RecordJson.<OptionalDouble>adapter(
              gson,
              value -> value.isPresent() ? number(value.getAsDouble()) : JsonNull.INSTANCE,
              json ->
                  json.isJsonNull()
                      ? OptionalDouble.empty()
                      : OptionalDouble.of(json.getAsDouble()));
    }
    if (type.isInterface() && type.isSealed()) {
      return adapter(gson, gson::toJsonTree, json -> (T) gson.fromJson(json, kind(type, json)));
    }
    if (!type.isRecord()) {
      return null;
    }
    TypeAdapter<T> plain = gson.getDelegateAdapter(this, token);
    return adapter(
        gson,
        value -> withKind(plain.toJsonTree(value).getAsJsonObject(), type),
        json -> plain.fromJsonTree(withDefaults(json.getAsJsonObject(), type)));
  }

  private static <T> TypeAdapter<T> adapter(
      Gson gson, Function<T, JsonElement> writer, Function<JsonElement, T> reader) {
    return new TypeAdapter<>() {
      @Override
      public void write(JsonWriter out, T value) {
        gson.toJson(writer.apply(value), out);
      }

      @Override
      public T read(JsonReader in) {
        return reader.apply(JsonParser.parseReader(in));
      }
    };
  }

  /** JSON has no NaN or infinity, so those are texts. */
  private static JsonElement number(double value) {
    return Double.isFinite(value)
        ? new JsonPrimitive(value)
        : new JsonPrimitive(Double.toString(value));
  }

  private static JsonObject withKind(JsonObject json, Class<?> type) {
    if (Arrays.stream(type.getInterfaces()).anyMatch(Class::isSealed)) {
      json.addProperty(KIND, type.getSimpleName());
    }
    return json;
  }

  private static Class<?> kind(Class<?> type, JsonElement json) {
    String name = json.getAsJsonObject().get(KIND).getAsString();
    return Arrays.stream(type.getPermittedSubclasses())
        .filter(kind -> kind.getSimpleName().equals(name))
        .findFirst()
        .orElseThrow(() -> new JsonParseException("Unknown kind " + name));
  }

  private static JsonObject withDefaults(JsonObject json, Class<?> type) {
    for (RecordComponent component : type.getRecordComponents()) {
      SerializedName stored = component.getAccessor().getAnnotation(SerializedName.class);
      String name = stored == null ? component.getName() : stored.value();
      if (!json.has(name)) {
        json.add(name, empty(component));
      }
    }
    return json;
  }

  private static JsonElement empty(RecordComponent component) {
    Class<?> type = component.getType();
    if (type == List.class || type == Map.class) {
      return new JsonArray();
    }
    if (type == Optional.class || type == OptionalDouble.class) {
      return JsonNull.INSTANCE;
    }
    if (type == String.class) {
      return new JsonPrimitive("");
    }
    throw new JsonParseException("Missing " + component.getName());
  }
}
