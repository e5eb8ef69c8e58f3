package org.instar.solvers.grid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.instar.core.model.Event;
import org.instar.core.system.CompiledPopulation;
import org.instar.core.system.Effect;
import org.instar.solvers.paths.IndividualEvents;

/** Applies events to parcels: hazards over a short time, and pulses and reflexes at a moment. */
final class GridEvents {
  private final CompiledPopulation population;
  private final IndividualEvents events;
  private final ParcelCutter cutter;
  private final List<Effect> hazards;
  private final boolean[] changes;

  GridEvents(IndividualEvents events, ParcelCutter cutter) {
    population = events.population();
    this.events = events;
    this.cutter = cutter;
    hazards = population.hazards();
    changes = new boolean[hazards.size()];
    for (int e = 0; e < changes.length; e++) {
      changes[e] =
          !hazards.get(e).event().actions().stream().allMatch(Event.Spawn.class::isInstance);
    }
  }

  /**
   * The parcels after the hazards have acted alone for a time. Those who jump, and their offspring,
   * are exposed again for half of it. That is of second order, and keeps numbers positive.
   */
  List<Parcel> expose(List<Parcel> parcels, double time, double[] frame) {
    if (hazards.isEmpty()) {
      return parcels;
    }
    List<Parcel> after = new ArrayList<>();
    Consumer<Parcel> again = jumped -> expose(jumped, time / 2, frame, after::add, after::add);
    for (Parcel parcel : parcels) {
      cutter.separate(parcel, frame, side -> expose(side, time, frame, after::add, again));
    }
    return after;
  }

  private void expose(
      Parcel parcel,
      double time,
      double[] frame,
      Consumer<Parcel> stayed,
      Consumer<Parcel> jumped) {
    double[][] points = parcel.points();
    double[][] numbers = new double[hazards.size()][points.length];
    double[] staying = new double[points.length];
    boolean untouched = true;
    for (int p = 0; p < points.length; p++) {
      double leaving = 0;
      for (int e = 0; e < hazards.size(); e++) {
        numbers[e][p] = Math.max(0, events.rate(hazards.get(e), points[p], frame));
        leaving += changes[e] ? numbers[e][p] : 0;
      }
      double lost = -Math.expm1(-leaving * time);
      double number = parcel.number() / points.length;
      for (double[] ofHazard : numbers) {
        ofHazard[p] *= number * (lost > 0 ? lost / leaving : time);
      }
      staying[p] = number * (lost < 0.5 ? 1 - lost : Math.exp(-leaving * time));
      untouched &= lost == 0;
    }
    if (untouched) {
      stayed.accept(parcel);
    } else {
      ParcelSum.gather(points, staying, population.continuous(), stayed);
    }
    for (int e = 0; e < hazards.size(); e++) {
      Effect hazard = hazards.get(e);
      apply(
          points,
          numbers[e],
          (state, offspring) -> events.apply(hazard, state, frame, offspring),
          changes[e],
          jumped);
    }
  }

  List<Parcel> pulse(List<Parcel> parcels, Effect pulse, double[] frame) {
    return applyToAll(
        parcels, frame, (state, offspring) -> events.pulse(pulse, state, frame, offspring));
  }

  /** The parcels after the {@code when} events that are due; nothing if none is. */
  Optional<List<Parcel>> react(List<Parcel> parcels, double[] frame) {
    boolean[] any = {false};
    List<Parcel> after =
        applyToAll(
            parcels,
            frame,
            (state, offspring) -> any[0] |= events.react(state, frame, 0, offspring) != 0);
    return any[0] ? Optional.of(after) : Optional.empty();
  }

  /**
   * Fires the {@code when} events that would be due a little further along an i-state, without
   * moving anybody there. Only events that end a life or a stage take part.
   */
  void reactNearby(Parcel parcel, int axis, double shift, double[] frame, Consumer<Parcel> parts) {
    cutter.separate(
        parcel.shifted(axis, shift),
        frame,
        side -> {
          Parcel own = side.shifted(axis, -shift);
          Optional<Effect> due =
              events.dueAt(side.mean().clone(), frame).filter(reflex -> reflex.memory() < 0);
          if (due.isEmpty()) {
            parts.accept(own);
            return;
          }
          apply(own, (state, offspring) -> events.apply(due.get(), state, frame, offspring), parts);
        });
  }

  private List<Parcel> applyToAll(
      List<Parcel> parcels, double[] frame, IndividualEvents.Change event) {
    List<Parcel> after = new ArrayList<>();
    for (Parcel parcel : parcels) {
      cutter.separate(parcel, frame, side -> apply(side, event, after::add));
    }
    return after;
  }

  private void apply(Parcel parcel, IndividualEvents.Change event, Consumer<Parcel> parts) {
    double[][] points = parcel.points();
    apply(points, parcel.numbers(points.length), event, true, parts);
  }

  /** Passes on each litter of the points as a parcel and, if they are wanted, the mothers. */
  private void apply(
      double[][] points,
      double[] numbers,
      IndividualEvents.Change event,
      boolean mothers,
      Consumer<Parcel> parts) {
    double[][] changed = points.clone();
    LitterTable litters = new LitterTable(points);
    for (int i = 0; i < points.length; i++) {
      int p = i;
      if (numbers[p] > 0) {
        changed[p] = points[p].clone();
        event.apply(changed[p], (state, count) -> litters.add(p, 0, state, count * numbers[p]));
      }
    }
    if (mothers) {
      ParcelSum.gather(changed, numbers, population.continuous(), parts);
    }
    for (LitterTable.Litter litter : litters.all()) {
      ParcelSum.gather(litter.states(), litter.numbers(), population.continuous(), parts);
    }
  }
}
