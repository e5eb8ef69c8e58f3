package org.instar.numerics.linear;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/** Arithmetic on arrays of numbers. No method changes its arguments. */
public final class Vectors {
  private Vectors() {}

  /** The vector whose elements are computed from their indices, in order. */
  public static double[] of(int size, IntToDoubleFunction element) {
    double[] vector = new double[size];
    Arrays.setAll(vector, element);
    return vector;
  }

  public static double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += a[i] * b[i];
    }
    return sum;
  }

  public static double sum(double[] vector) {
    double sum = 0;
    for (double value : vector) {
      sum += value;
    }
    return sum;
  }

  public static double norm(double[] vector) {
    return Math.sqrt(dot(vector, vector));
  }

  /** The largest absolute value; NaN if there is one. */
  public static double largest(double[] vector) {
    double largest = 0;
    for (double value : vector) {
      largest = Math.max(largest, Math.abs(value));
    }
    return largest;
  }

  public static double[] scaled(double factor, double[] vector) {
    double[] result = new double[vector.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = factor * vector[i];
    }
    return result;
  }

  /** a + factor · b. */
  public static double[] plus(double[] a, double factor, double[] b) {
    double[] result = new double[a.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = a[i] + factor * b[i];
    }
    return result;
  }

  /** The products, element by element. */
  public static double[] product(double[] a, double[] b) {
    double[] result = new double[a.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = a[i] * b[i];
    }
    return result;
  }

  /** The quotients, element by element. */
  public static double[] quotient(double[] a, double[] b) {
    double[] result = new double[a.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = a[i] / b[i];
    }
    return result;
  }

  /** Some of the elements. */
  public static double[] select(double[] vector, int[] indices) {
    double[] result = new double[indices.length];
    for (int i = 0; i < result.length; i++) {
      result[i] = vector[indices[i]];
    }
    return result;
  }

  /** A copy with one element changed. */
  public static double[] with(double[] vector, int index, double value) {
    double[] result = vector.clone();
    result[index] = value;
    return result;
  }

  public static double[] append(double[] vector, double value) {
    double[] result = Arrays.copyOf(vector, vector.length + 1);
    result[vector.length] = value;
    return result;
  }

  public static double[] unit(int size, int index) {
    double[] vector = new double[size];
    vector[index] = 1;
    return vector;
  }

  public static double[] filled(int size, double value) {
    double[] vector = new double[size];
    Arrays.fill(vector, value);
    return vector;
  }
}
