package org.instar.ui.editor;

import java.util.Locale;
import org.eclipse.jface.resource.ImageDescriptor;
import org.eclipse.jface.resource.JFaceResources;
import org.eclipse.swt.graphics.Image;
import org.instar.language.ide.navigation.OutlineNode;
import org.osgi.framework.FrameworkUtil;

/** The small pictures for the kinds of thing in a model. */
public final class ModelIcons {
  private ModelIcons() {}

  public static Image of(OutlineNode.Kind kind) {
    return JFaceResources.getResources()
        .create(
            ImageDescriptor.createFromURL(
                FrameworkUtil.getBundle(ModelIcons.class)
                    .getEntry("icons/" + kind.name().toLowerCase(Locale.ROOT) + ".svg")));
  }
}
