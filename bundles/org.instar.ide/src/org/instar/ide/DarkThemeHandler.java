package org.instar.ide;

import java.util.Map;
import org.eclipse.core.commands.AbstractHandler;
import org.eclipse.core.commands.ExecutionEvent;
import org.eclipse.e4.ui.css.swt.theme.IThemeEngine;
import org.eclipse.ui.PlatformUI;
import org.eclipse.ui.commands.ICommandService;
import org.eclipse.ui.commands.IElementUpdater;
import org.eclipse.ui.menus.UIElement;

/**
 * Switches between the light and the dark theme, and keeps the choice. Eclipse has no public API
 * for that.
 */
@SuppressWarnings("restriction")
public final class DarkThemeHandler extends AbstractHandler implements IElementUpdater {
  private static final String DARK = "org.eclipse.e4.ui.css.theme.e4_dark";
  private static final String LIGHT = "org.eclipse.e4.ui.css.theme.e4_default";

  @Override
  public Object execute(ExecutionEvent event) {
    engine().setTheme(isDark() ? LIGHT : DARK, true);
    PlatformUI.getWorkbench()
        .getService(ICommandService.class)
        .refreshElements(event.getCommand().getId(), null);
    return null;
  }

  @Override
  public void updateElement(UIElement element, @SuppressWarnings("rawtypes") Map parameters) {
    element.setChecked(isDark());
  }

  @Override
  public boolean isEnabled() {
    return engine() != null;
  }

  private static boolean isDark() {
    return engine() != null
        && engine().getActiveTheme() != null
        && engine().getActiveTheme().getId().equals(DARK);
  }

  /** There is none while theming is switched off in the preferences. */
  private static IThemeEngine engine() {
    return PlatformUI.getWorkbench().getService(IThemeEngine.class);
  }
}
