package org.instar.language.validation;

import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import org.eclipse.emf.common.notify.impl.AdapterImpl;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.util.EcoreUtil;
import org.eclipse.xtext.util.Exceptions;
import org.instar.core.Location;
import org.instar.core.Problem;
import org.instar.core.experiment.Catalog;
import org.instar.language.loading.LoadedModel;
import org.instar.language.lowering.Lowering;
import org.instar.language.semantics.LinkedModel;
import org.instar.language.units.UnitInference;
import org.instar.language.units.UnitMismatch;

/**
 * What the rules share while one model is validated: the linked model, its lowering, and the
 * problems so far.
 */
public final class Validation extends AdapterImpl {
  /** Nobody reads more, and the advice on a misspelt name is slow to find. */
  private static final int MOST_PROBLEMS = 100;

  private record Mark(Location location, boolean isError) {}

  private final LoadedModel files;
  private final Catalog catalog;
  private final Set<Mark> reported = new HashSet<>();
  private boolean hasErrors;
  private LinkedModel linked;
  private Lowering lowering;
  private List<UnitMismatch> mismatches;
  private Optional<Throwable> failure = Optional.empty();

  private Validation(LoadedModel files, Catalog catalog) {
    this.files = files;
    this.catalog = catalog;
  }

  /** Readies a model's files for {@link PopResourceValidator}. */
  public static Validation install(LoadedModel files, Catalog catalog) {
    Validation validation = new Validation(files, catalog);
    files.root().getResourceSet().eAdapters().add(validation);
    return validation;
  }

  static Validation of(Resource resource) {
    return (Validation)
        EcoreUtil.getAdapter(resource.getResourceSet().eAdapters(), Validation.class);
  }

  @Override
  public boolean isAdapterForType(Object type) {
    return type == Validation.class;
  }

  /** The files must have been loaded without an error. */
  LinkedModel linked() {
    if (linked == null) {
      linked = LinkedModel.of(files, catalog);
    }
    return linked;
  }

  /** The rules on the syntax tree must have found no error. */
  Lowering lowering() {
    if (lowering == null) {
      lowering = Lowering.of(linked());
    }
    return lowering;
  }

  /** The lowered model, unless an error has been reported. */
  public Optional<Lowering.Result> soundModel() {
    if (hasErrors) {
      return Optional.empty();
    }
    if (!lowering().faults().isEmpty()) {
      throw new IllegalStateException("No rule has reported " + lowering().faults().getFirst());
    }
    return lowering().result();
  }

  /** Those of a model that has no error. */
  List<UnitMismatch> unitMismatches() {
    if (mismatches == null) {
      mismatches =
          soundModel()
              .map(sound -> UnitInference.mismatches(sound.model(), sound.experiments()))
              .orElse(List.of());
    }
    return mismatches;
  }

  /**
   * Whether to report a problem: the first error and the first warning at a place, up to a number
   * that one error may pass.
   */
  boolean admit(Problem problem) {
    boolean room = reported.size() < MOST_PROBLEMS || problem.isError() && !hasErrors;
    hasErrors |= problem.isError();
    return room && reported.add(new Mark(problem.location().orElseThrow(), problem.isError()));
  }

  boolean hasErrors() {
    return hasErrors;
  }

  /** Whether no more would be reported, so that it is no use to look. */
  boolean isFull() {
    return failure.isPresent() || hasErrors && reported.size() >= MOST_PROBLEMS;
  }

  /** Keeps the exception of a rule. Xtext would only log it, and the model would pass unchecked. */
  void fail(Throwable thrown) {
    failure = failure.or(() -> Optional.of(thrown));
  }

  void rethrowFailure() {
    failure.ifPresent(Exceptions::throwUncheckedException);
  }
}
