package org.instar.ui.charts;

import org.eclipse.jface.action.Action;
import org.eclipse.jface.resource.ResourceLocator;

/** The icons of the chart views' buttons. */
final class ChartIcons {
  private ChartIcons() {}

  /** Gives an action the icon of this name, and returns the action. */
  static Action icon(String name, Action action) {
    ResourceLocator.imageDescriptorFromBundle(ChartIcons.class, "icons/" + name + ".svg")
        .ifPresent(action::setImageDescriptor);
    return action;
  }
}
