package org.instar.solvers.tests;

/** The contract, for the Escalator Boxcar Train. */
class EbtContractTest extends SolverContract {
  @Override
  String ordinary() {
    return "solver = ebt";
  }

  @Override
  String coarse() {
    return ordinary() + " interval = 0.1";
  }

  /** Whole cohorts cross a threshold at once, so a count beyond one is of first order only. */
  @Override
  double accuracy() {
    return 1e-2;
  }

  @Override
  double observedOrder() {
    return orderBetween(ordinary() + " interval = 0.1", ordinary() + " interval = 0.025");
  }

  @Override
  double promisedOrder() {
    return 2;
  }
}
