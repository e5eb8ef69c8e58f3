package org.instar.solvers.stepping;

import org.instar.core.Problem;
import org.instar.core.simulation.Recorder;
import org.instar.core.simulation.Simulation;
import org.instar.core.system.CompiledSystem;

/** A recorder that stands between a solver and another recorder, to which it passes the calls. */
public abstract class ForwardingRecorder implements Recorder {
  protected final CompiledSystem system;
  protected final Recorder recorder;

  protected ForwardingRecorder(Simulation simulation) {
    system = simulation.system();
    recorder = simulation.recorder();
  }

  @Override
  public double end() {
    return recorder.end();
  }

  @Override
  public double nextTime() {
    return recorder.nextTime();
  }

  @Override
  public boolean proceed(double time) {
    return recorder.proceed(time);
  }

  @Override
  public void restart() {
    recorder.restart();
  }

  @Override
  public void warn(Problem warning) {
    recorder.warn(warning);
  }
}
