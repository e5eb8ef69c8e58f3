package org.instar.language.validation;

import org.eclipse.xtext.validation.Check;
import org.eclipse.xtext.validation.CheckType;
import org.instar.language.lowering.Fault;
import org.instar.language.parsing.Locations;
import org.instar.language.syntax.PopFile;

/** The rules on the chains of definitions that lead from one formula to others. */
class DependencyChecks extends Checks {

  @Check(CheckType.NORMAL)
  void checkDefinitionsAreNotCircular(PopFile file) {
    for (Fault.Cycle fault : faults(Fault.Cycle.class)) {
      error(
          fault.location(),
          "These definitions form a cycle: %s -> %s. Break it, for example by making one of them an 'env' with a rate and a number to start from, or an 'unknown' that solves the equation.",
          String.join(" -> ", fault.names()),
          fault.names().getFirst());
    }
  }

  @Check(CheckType.NORMAL)
  void checkDepthLimit(PopFile file) {
    for (Fault.TooDeep fault : faults(Fault.TooDeep.class)) {
      error(
          fault.location(),
          "With its names written out, this is more than %s operations deep. Shorten its chain of definitions.",
          fault.limit());
    }
  }

  @Check(CheckType.NORMAL)
  void checkDelaysReadNoState(PopFile file) {
    for (Fault.DelayedState fault : faults(Fault.DelayedState.class)) {
      error(
          fault.location(),
          "A delay cannot read the i-state %s, since an individual's past is not kept. Delay an environment variable or a total, or keep what is needed in another i-state.",
          fault.state());
    }
  }

  @Check(CheckType.NORMAL)
  void checkBirthsHaveARate(PopFile file) {
    for (Fault.BirthsWithoutRate fault : faults(Fault.BirthsWithoutRate.class)) {
      error(
          fault.location(),
          "births(%s) is not available, because the 'when' event %s spawns. Use 'birth' or 'hazard' there, or record the total of a first stage instead.",
          fault.population(),
          Locations.pointTo(fault.event(), fault.location()));
    }
  }

  @Check(CheckType.NORMAL)
  void checkChangesCountOnce(PopFile file) {
    for (Fault.DoubleChange fault : faults(Fault.DoubleChange.class)) {
      error(
          fault.location(),
          "The declared value of %s depends on a value that this line sets, so the change would count twice. Set only what it depends on, or write the new values out.",
          fault.element());
    }
  }
}
