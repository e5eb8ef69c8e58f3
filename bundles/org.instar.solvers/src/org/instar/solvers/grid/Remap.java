package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.instar.solvers.stepping.ErrorFloor;

/**
 * Shares parcels among the cells that they overlap, and unites what each cell gets. A threshold
 * cuts the cells that it runs through, so none is snapped to the grid.
 */
record Remap(ParcelCutter cutter, GridResolution resolution) {
  /** A parcel may hang over an edge by this share of its width, which spares many small cuts. */
  private static final double OVERHANG = 0.05;

  /** Cells with less than this share of the individuals in their stage are dropped. */
  private static final double NEGLIGIBLE = 1e-25;

  private record Key(double[] values) {
    @Override
    public boolean equals(Object other) {
      return other instanceof Key key && Arrays.equals(values, key.values);
    }

    @Override
    public int hashCode() {
      long hash = 0;
      for (double value : values) {
        hash = 1021 * hash + (long) value;
      }
      return Long.hashCode(hash);
    }
  }

  /** The thresholds are those of the frame. */
  GridPopulation onto(List<Parcel> parcels, double[] frame) {
    Map<Key, List<Parcel>> stages = new LinkedHashMap<>();
    for (Parcel parcel : parcels) {
      int first = parcel.dimension();
      if (parcel.number() > ErrorFloor.NEGLIGIBLE) {
        Key stage = new Key(Arrays.copyOfRange(parcel.mean(), first, parcel.mean().length - 1));
        stages.computeIfAbsent(stage, key -> new ArrayList<>()).add(parcel);
      }
    }
    GridPopulation cells = new GridPopulation(new ArrayList<>(), new ArrayList<>());
    for (List<Parcel> stage : stages.values()) {
      GridAxis[] axes = new GridAxis[stage.getFirst().dimension()];
      Arrays.setAll(axes, axis -> GridAxis.over(stage, axis, resolution.cells()));
      Map<Key, Map<Key, ParcelSum>> kinds = new LinkedHashMap<>();
      double total = 0;
      for (Parcel parcel : stage) {
        total += parcel.number();
        cutter.separate(
            parcel,
            frame,
            side -> {
              Key kind = new Key(cutter.kind(side, frame));
              deposit(side, axes, 0, kinds.computeIfAbsent(kind, key -> new LinkedHashMap<>()));
            });
      }
      for (Map<Key, ParcelSum> kind : kinds.values()) {
        keep(kind.values(), NEGLIGIBLE * total, cells);
      }
    }
    resolution.spend(parcels.size());
    return cells;
  }

  private static void deposit(Parcel parcel, GridAxis[] axes, int axis, Map<Key, ParcelSum> cells) {
    if (axis == axes.length) {
      double[] cell = new double[axes.length];
      for (int i = 0; i < cell.length; i++) {
        cell[i] = axes[i].cell(parcel.mean()[i]);
      }
      ParcelSum union = cells.get(new Key(cell));
      if (union == null) {
        cells.put(new Key(cell), new ParcelSum(parcel));
      } else {
        union.add(parcel);
      }
      return;
    }
    double mean = parcel.mean()[axis];
    double reach = Parcel.ROOT_3 * Math.sqrt(parcel.variance(axis));
    double from = -reach;
    double lowest = Math.max(parcel.low()[axis], mean - (1 - 2 * OVERHANG) * reach);
    for (double cell = axes[axis].cell(lowest); ; cell++) {
      double edge = axes[axis].upperEdge(cell) - mean;
      if (!(edge < (1 - 2 * OVERHANG) * reach && edge > from)) {
        break;
      }
      deposit(slab(parcel, axis, from, edge, reach), axes, axis + 1, cells);
      from = edge;
    }
    deposit(
        from == -reach ? parcel : slab(parcel, axis, from, reach, reach), axes, axis + 1, cells);
  }

  private static Parcel slab(Parcel parcel, int axis, double from, double to, double reach) {
    return parcel.slab(
        parcel.column(axis), parcel.variance(axis), from, to, (to - from) / (2 * reach));
  }

  /** Keeps the cells of one kind, within the bounds that their individuals have reached. */
  private static void keep(Collection<ParcelSum> unions, double least, GridPopulation cells) {
    List<Parcel> kept = new ArrayList<>();
    for (ParcelSum union : unions) {
      if (union.parcel().number() > least) {
        kept.add(union.parcel());
      }
    }
    if (!kept.isEmpty()) {
      ParcelSum hull = new ParcelSum(kept.getFirst());
      kept.forEach(hull::add);
      kept.forEach(
          cell -> cell.confine(hull.parcel().low(), hull.parcel().high(), cells.parcels()::add));
      cells.contents().addAll(kept);
    }
  }
}
