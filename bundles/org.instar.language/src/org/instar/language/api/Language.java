package org.instar.language.api;

import com.google.inject.Injector;
import com.google.inject.Provider;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.resource.XtextResource;
import org.instar.core.model.Model;
import org.instar.language.PopStandaloneSetup;
import org.instar.language.Report;
import org.instar.language.lowering.DependencyCheck;
import org.instar.language.lowering.ExperimentLowering;
import org.instar.language.lowering.ExpressionLowering;
import org.instar.language.lowering.ModelLowering;
import org.instar.language.reading.Loader;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.PopFile;

/** Reads models. Making one takes a moment, so keep it; threads can share it. */
public final class Language {
  /** The set-up writes to EMF's global registries, so there is one injector. */
  private static final Injector INJECTOR =
      new PopStandaloneSetup().createInjectorAndDoEMFRegistration();

  private final Provider<XtextResource> resources = INJECTOR.getProvider(XtextResource.class);

  /** Xtext's log is switched off, since every problem is reported in our own words. */
  public Language() {
    org.apache.log4j.Logger.getLogger("org.eclipse.xtext").setLevel(org.apache.log4j.Level.OFF);
  }

  /** Parses, links and checks a file with all that it imports. */
  public synchronized Document read(Source source, SourceResolver resolver) {
    Report report = new Report();
    Loader loader = new Loader(resources, resolver, report);
    Optional<PopFile> file = loader.load(source);
    if (file.isEmpty() || report.hasErrors()) {
      return new Document(Optional.empty(), List.of(), report.problems());
    }
    Names names = Names.install(file.get(), loader.declarations(), report);
    ExpressionLowering expressions = new ExpressionLowering(names, report);
    Model model =
        new ModelLowering(expressions, report).lower(file.get(), source, loader.declarations());
    ExperimentLowering lowering = new ExperimentLowering(model, expressions, report);
    List<Experiment> experiments = lowering.lower(file.get());
    if (!report.hasErrors()) {
      new DependencyCheck(model, report).check(experiments);
    }
    return report.hasErrors()
        ? new Document(Optional.empty(), List.of(), report.problems())
        : new Document(Optional.of(model), experiments, report.problems());
  }
}
