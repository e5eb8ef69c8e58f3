package org.instar.ui.runs.support;

import java.util.function.Consumer;
import org.eclipse.jface.action.Action;
import org.eclipse.jface.action.IAction;
import org.eclipse.jface.dialogs.IDialogSettings;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.ResourceLocator;
import org.eclipse.ui.PlatformUI;
import org.osgi.framework.FrameworkUtil;

/** Makes the views' actions and icons. */
public final class ViewActions {
  private ViewActions() {}

  /** One of this bundle's icons. */
  public static ImageDescriptor icon(String name) {
    return ResourceLocator.imageDescriptorFromBundle(ViewActions.class, "icons/" + name + ".svg")
        .orElseThrow();
  }

  /** One of the workbench's icons. */
  public static ImageDescriptor shared(String key) {
    return PlatformUI.getWorkbench().getSharedImages().getImageDescriptor(key);
  }

  /** A push button or a menu item. */
  public static Action push(String text, Runnable effect) {
    return action(text, IAction.AS_PUSH_BUTTON, checked -> effect.run());
  }

  /** A button or a menu item that is on or off. */
  public static Action toggle(String text, boolean checked, Consumer<Boolean> effect) {
    Action toggle = action(text, IAction.AS_CHECK_BOX, effect);
    toggle.setChecked(checked);
    return toggle;
  }

  /** A toggle whose state outlasts a restart. */
  public static Action option(String text, String key, boolean atFirst) {
    IDialogSettings settings =
        PlatformUI.getDialogSettingsProvider(FrameworkUtil.getBundle(ViewActions.class))
            .getDialogSettings();
    return toggle(
        text,
        settings.get(key) == null ? atFirst : settings.getBoolean(key),
        checked -> settings.put(key, checked));
  }

  private static Action action(String text, int style, Consumer<Boolean> effect) {
    return new Action(text, style) {
      @Override
      public void run() {
        effect.accept(isChecked());
      }
    };
  }
}
