package org.instar.language.validation;

import java.util.ArrayList;
import java.util.List;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.xtext.util.CancelIndicator;
import org.eclipse.xtext.util.IAcceptor;
import org.eclipse.xtext.validation.CheckMode;
import org.eclipse.xtext.validation.CheckType;
import org.eclipse.xtext.validation.Issue;
import org.eclipse.xtext.validation.ResourceValidatorImpl;
import org.instar.language.parsing.ProblemDiagnostic;

/**
 * Validates a model's file together with its imports, which may use what it declares. There are
 * three passes, and each needs the ones before it to have found no error: the problems of loading,
 * the rules on the syntax trees, and the rules on the lowered model. A {@link Validation} must be
 * installed.
 */
public class PopResourceValidator extends ResourceValidatorImpl {

  @Override
  public List<Issue> validate(Resource root, CheckMode mode, CancelIndicator cancel) {
    Validation validation = Validation.of(root);
    List<Resource> files = root.getResourceSet().getResources();
    List<Issue> issues = new ArrayList<>();
    IAcceptor<Issue> admitted =
        issue -> {
          if (validation.admit(ProblemDiagnostic.problem(issue))) {
            issues.add(issue);
          }
        };
    files.forEach(file -> collectResourceDiagnostics(file, cancel, admitted));
    if (!validation.hasErrors()) {
      validation.linked();
      files.forEach(file -> validate(file, CheckMode.FAST_ONLY, cancel, issues::add));
    }
    if (!validation.hasErrors() && mode.shouldCheck(CheckType.NORMAL)) {
      validate(root, CheckMode.NORMAL_ONLY, cancel, issues::add);
    }
    validation.rethrowFailure();
    return issues;
  }
}
