package org.instar.ui.charts;

import java.util.function.Consumer;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.resource.ResourceLocator;

/** Makes the buttons and the menu items of the chart views. */
final class Actions {
  private Actions() {}

  static Action push(String text, Runnable effect) {
    return new Action(text) {
      @Override
      public void run() {
        effect.run();
      }
    };
  }

  static Action check(String text, boolean checked, Consumer<Boolean> effect) {
    Action action =
        new Action(text, IAction.AS_CHECK_BOX) {
          @Override
          public void run() {
            effect.accept(isChecked());
          }
        };
    action.setChecked(checked);
    return action;
  }

  /** Gives an action the icon of this name. */
  static Action icon(String name, Action action) {
    ResourceLocator.imageDescriptorFromBundle(Actions.class, "icons/" + name + ".svg")
        .ifPresent(action::setImageDescriptor);
    return action;
  }
}
