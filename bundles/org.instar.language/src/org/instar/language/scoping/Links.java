package org.instar.language.scoping;

import java.util.Optional;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.EObject;
import org.eclipse.emf.ecore.EReference;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.nodemodel.util.NodeModelUtils;
import org.instar.language.syntax.CallExpr;
import org.instar.language.syntax.NameExpr;
import org.instar.language.syntax.PopulationDecl;
import org.instar.language.syntax.StageClause;
import org.instar.language.syntax.Symbol;
import org.instar.language.syntax.SyntaxPackage;

/** Follows the cross-references of the syntax tree. A built-in or an unknown name has no target. */
public final class Links {
  private static final EReference MEMBER = SyntaxPackage.Literals.NAME_EXPR__MEMBER;

  private Links() {}

  /** The cross-reference of an element. Of a dotted name, it is that of the first part. */
  public static EReference reference(EObject element) {
    for (EReference reference : element.eClass().getEAllReferences()) {
      if (!reference.isContainment() && reference != MEMBER) {
        return reference;
      }
    }
    throw new IllegalArgumentException(element.eClass().getName());
  }

  /** Whether an element's cross-reference is in the text, where the grammar lets it be left out. */
  public static boolean isWritten(EObject element) {
    return element.eIsSet(reference(element));
  }

  /** The name that an element refers to, without any quotes. */
  public static String name(EObject element) {
    return Link.of(element, reference(element)).name();
  }

  /** The declaration that an element's name is linked to. */
  public static Optional<Symbol> target(EObject element) {
    return target(element, reference(element));
  }

  /** The same for one of several cross-references. */
  public static Optional<Symbol> target(EObject element, EReference reference) {
    return Link.of(element, reference).target();
  }

  /** The declaration that an element's name is linked to, if it is of one kind. */
  public static <T> Optional<T> target(EObject element, Class<T> kind) {
    return target(element).filter(kind::isInstance).map(kind::cast);
  }

  /** What follows the first dot of a name, without any quotes. */
  public static Optional<String> member(NameExpr name) {
    return name.eIsSet(MEMBER) ? Optional.of(Link.of(name, MEMBER).name()) : Optional.empty();
  }

  /** The stage that a name such as {@code fish.adult} is linked to. */
  public static Optional<StageClause> stage(NameExpr name) {
    return name.eIsSet(MEMBER)
        ? target(name, MEMBER).map(StageClause.class::cast)
        : Optional.empty();
  }

  /** The population that an aggregate's first argument is linked to. */
  public static Optional<PopulationDecl> population(CallExpr call) {
    return !call.getArguments().isEmpty() && call.getArguments().getFirst() instanceof NameExpr name
        ? target(name, PopulationDecl.class)
        : Optional.empty();
  }

  /**
   * Keeps one cross-reference's name and target. Each element of an array asks again, and Xtext
   * would search anew for a built-in name every time.
   */
  private static final class Link extends AdapterImpl {
    private final EObject element;
    private final EReference reference;
    private String name;
    private boolean followed;
    private Optional<Symbol> symbol = Optional.empty();

    private Link(EObject element, EReference reference) {
      this.element = element;
      this.reference = reference;
    }

    static Link of(EObject element, EReference reference) {
      if (EcoreUtil.getExistingAdapter(element, reference) instanceof Link known) {
        return known;
      }
      Link link = new Link(element, reference);
      element.eAdapters().add(link);
      return link;
    }

    @Override
    public boolean isAdapterForType(Object type) {
      return type == reference;
    }

    String name() {
      if (name == null) {
        name =
            NodeModelUtils.getTokenText(
                    NodeModelUtils.findNodesForFeature(element, reference).getFirst())
                .replace("\"", "");
      }
      return name;
    }

    Optional<Symbol> target() {
      if (!followed) {
        symbol =
            Optional.ofNullable((Symbol) element.eGet(reference))
                .filter(found -> !found.eIsProxy());
        followed = true;
      }
      return symbol;
    }
  }
}
