package org.instar.language.scoping;

import java.util.Optional;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.instar.language.syntax.Symbol;

/**
 * The name in an element, and what it leads to. Both are kept, since each element of an array asks
 * again, and Xtext would search anew for a built-in name every time.
 */
final class Link extends AdapterImpl {
  private final EObject element;
  private final EReference reference;
  private String written;
  private boolean followed;
  private Optional<Symbol> symbol = Optional.empty();

  private Link(EObject element) {
    this.element = element;
    reference =
        element.eClass().getEAllReferences().stream()
            .filter(feature -> !feature.isContainment())
            .findFirst()
            .orElseThrow();
  }

  static Link of(EObject element) {
    if (EcoreUtil.getExistingAdapter(element, Link.class) instanceof Link known) {
      return known;
    }
    Link link = new Link(element);
    element.eAdapters().add(link);
    return link;
  }

  @Override
  public boolean isAdapterForType(Object type) {
    return type == Link.class;
  }

  EReference reference() {
    return reference;
  }

  String written() {
    if (written == null) {
      written =
          NodeModelUtils.getTokenText(
              NodeModelUtils.findNodesForFeature(element, reference).getFirst());
    }
    return written;
  }

  Optional<Symbol> symbol() {
    if (!followed) {
      symbol = Optional.of((Symbol) element.eGet(reference)).filter(found -> !found.eIsProxy());
      followed = true;
    }
    return symbol;
  }
}
