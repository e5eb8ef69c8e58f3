package org.instar.analysis.stability;

import java.util.List;
import org.instar.analysis.life.CharacteristicMatrix;
import org.instar.numerics.linear.ComplexMatrix;

/** A delay: one unknown is another times exp(−λ lag). */
public record Lag(int row, int column, double duration) implements CharacteristicMatrix.Memory {
  @Override
  public int[] rows() {
    return new int[] {row};
  }

  @Override
  public int[] columns() {
    return new int[] {column};
  }

  @Override
  public ComplexMatrix at(double real, double imaginary) {
    double size = Math.exp(-real * duration);
    ComplexMatrix factor = new ComplexMatrix(1, 1);
    factor.add(0, 0, size * Math.cos(imaginary * duration), -size * Math.sin(imaginary * duration));
    return factor;
  }

  @Override
  public double abscissa() {
    return -200 / duration;
  }

  @Override
  public List<Double> poles() {
    return List.of();
  }
}
