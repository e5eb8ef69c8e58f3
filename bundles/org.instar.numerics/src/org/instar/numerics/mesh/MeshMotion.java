package org.instar.numerics.mesh;

import org.instar.numerics.mesh.TensorMesh.Weights;

/**
 * The motion of a mesh as some parameter changes. Each interval stretches evenly between its edges.
 * A velocity is laid out like a place.
 *
 * @param speeds for each axis, the derivative of each edge
 */
public record MeshMotion(TensorMesh mesh, double[][] speeds) {
  public double[] velocity(int node) {
    double[] place = mesh.place(node);
    double[] velocity = new double[place.length];
    for (int a = 0; a < speeds.length; a++) {
      velocity[mesh.component(a)] = speed(a, mesh.interval(node, a), place[mesh.component(a)]);
    }
    return velocity;
  }

  private double speed(int axis, int interval, double x) {
    double offset = x - mesh.axes().get(axis).edges()[interval];
    return speeds[axis][interval] + stretch(axis, interval) * offset;
  }

  /** The derivative of the log of an interval's width. */
  double stretch(int axis, int interval) {
    double width = mesh.axes().get(axis).width(interval);
    return width == 0 ? 0 : (speeds[axis][interval + 1] - speeds[axis][interval]) / width;
  }

  /** The derivative of {@link TensorMesh#interpolate} for a place that moves through the mesh. */
  public void interpolate(
      double[] place, double[] velocity, int[] sides, double factor, Weights target) {
    for (int a = 0; a < speeds.length; a++) {
      int axis = a;
      double x = place[mesh.component(a)];
      double own = speed(a, mesh.axes().get(a).interval(x, sides[a]), x);
      double relative = factor * (velocity[mesh.component(a)] - own);
      if (relative != 0) {
        mesh.interpolate(
            place, sides, relative, (node, w) -> mesh.differentiate(node, axis, w, 0, target));
      }
    }
  }

  /** The derivative of a measure that the nodes carry along, as weights on the mesh at rest. */
  public double[] drift(double[] measure) {
    double[] drift = new double[measure.length];
    for (int node = 0; node < measure.length; node++) {
      double[] velocity = velocity(node);
      for (int a = 0; a < speeds.length; a++) {
        double flux = measure[node] * velocity[mesh.component(a)];
        mesh.differentiate(node, a, flux, 0, (other, weight) -> drift[other] += weight);
      }
    }
    return drift;
  }
}
