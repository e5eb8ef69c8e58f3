package org.instar.core.system;

import java.util.Optional;
import org.instar.core.Problem;
import org.instar.core.model.Equation;
import org.instar.core.model.Population;

/** Finds the equation that is at fault in a frame, and says so with its line and its values. */
public interface Diagnosis {
  /** Looks at the rates, conditions and inflows. The frame needs time, environment and moments. */
  Optional<Problem> ofEnvironment(double[] frame);

  /** Looks at the clauses of the individual whose i-states are in the frame. */
  Optional<Problem> ofIndividual(Population population, double[] frame);

  /** Looks for a series that an equation reads outside its data. */
  Optional<Problem> outsideData(Equation equation, double[] frame);

  /** Says that an equation has a wrong value, and lists the values that it reads. */
  Problem blame(Equation equation, Optional<Population> population, double[] frame);
}
