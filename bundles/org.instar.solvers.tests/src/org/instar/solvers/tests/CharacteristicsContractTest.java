package org.instar.solvers.tests;

import java.util.ArrayList;
import java.util.List;

/** The contract, for the default solver. */
class CharacteristicsContractTest extends SolverContract {
  @Override
  String ordinary() {
    return "solver = characteristics";
  }

  @Override
  String coarse() {
    return ordinary() + " tolerance = 1e-6";
  }

  @Override
  double accuracy() {
    return 1e-5;
  }

  /**
   * Its steps are its own choice, so the order is read from how few more it needs for a far smaller
   * error.
   */
  @Override
  double observedOrder() {
    List<Double> coarse = new ArrayList<>();
    List<Double> fine = new ArrayList<>();
    double gain =
        renewalError("tolerance = 1e-5", coarse::add) / renewalError("tolerance = 1e-9", fine::add);
    return Math.log(gain) / Math.log((double) fine.size() / coarse.size());
  }

  @Override
  double promisedOrder() {
    return 7;
  }
}
