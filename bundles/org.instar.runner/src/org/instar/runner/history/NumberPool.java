package org.instar.runner.history;

import com.google.gson.TypeAdapter;
import com.google.gson.stream.JsonReader;
import com.google.gson.stream.JsonWriter;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * Keeps arrays of numbers out of JSON, which holds only their positions here. They are then exact,
 * quick to read, and written once however many tables and charts share them.
 */
final class NumberPool extends TypeAdapter<double[]> {
  private final List<double[]> arrays = new ArrayList<>();
  private final Map<double[], Integer> positions = new IdentityHashMap<>();

  @Override
  public void write(JsonWriter out, double[] array) throws IOException {
    if (positions.putIfAbsent(array, arrays.size()) == null) {
      arrays.add(array);
    }
    out.value(positions.get(array));
  }

  @Override
  public double[] read(JsonReader in) throws IOException {
    return arrays.get(in.nextInt());
  }

  /** Writes each array as its length and then its numbers, all with the high byte first. */
  void save(OutputStream out) throws IOException {
    for (double[] array : arrays) {
      ByteBuffer bytes = ByteBuffer.allocate(Integer.BYTES + Double.BYTES * array.length);
      bytes.putInt(array.length).asDoubleBuffer().put(array);
      out.write(bytes.array());
    }
  }

  void load(InputStream in) throws IOException {
    for (byte[] head = in.readNBytes(Integer.BYTES);
        head.length > 0;
        head = in.readNBytes(Integer.BYTES)) {
      // The array is made only once its bytes have come, so a damaged length cannot fill the
      // memory.
      byte[] bytes =
          in.readNBytes(Math.multiplyExact(Double.BYTES, ByteBuffer.wrap(head).getInt()));
      double[] array = new double[bytes.length / Double.BYTES];
      ByteBuffer.wrap(bytes).asDoubleBuffer().get(array);
      arrays.add(array);
    }
  }
}
