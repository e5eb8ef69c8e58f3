package org.instar.ui.runs;

import org.eclipse.ui.services.AbstractServiceFactory;
import org.eclipse.ui.services.IServiceLocator;

/** Gives every part of the workbench the same {@link Runs}. */
public final class RunsFactory extends AbstractServiceFactory {
  private final Runs runs = new Runs();

  @Override
  public Object create(
      @SuppressWarnings("rawtypes") Class service,
      IServiceLocator parent,
      IServiceLocator locator) {
    return runs;
  }
}
