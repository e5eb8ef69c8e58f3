package org.instar.language.api;

import com.google.inject.Injector;
import com.google.inject.Provider;
import java.util.List;
import java.util.Optional;
import org.eclipse.xtext.resource.XtextResource;
import org.instar.core.ModelException;
import org.instar.core.model.Model;
import org.instar.language.PopStandaloneSetup;
import org.instar.language.Report;
import org.instar.language.lowering.DependencyCheck;
import org.instar.language.lowering.ExperimentLowering;
import org.instar.language.lowering.ExpressionLowering;
import org.instar.language.lowering.ModelLowering;
import org.instar.language.lowering.Shapes;
import org.instar.language.reading.Loader;
import org.instar.language.scoping.Names;
import org.instar.language.syntax.PopFile;
import org.instar.language.units.UnitCheck;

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
    try {
      if (file.isPresent() && !report.hasErrors()) {
        return lower(file.get(), source, loader, report);
      }
    } catch (ModelException tooLarge) {
      tooLarge.problems().forEach(report::add);
    }
    return failure(report);
  }

  private static Document lower(PopFile file, Source source, Loader loader, Report report) {
    Names names = Names.install(file, loader.declarations(), report);
    Optional<Shapes> shapes = Shapes.read(loader.declarations(), names, report);
    if (shapes.isEmpty()) {
      return failure(report);
    }
    ExpressionLowering expressions =
        new ExpressionLowering(names, shapes.get(), loader.tables(), report);
    Model model = new ModelLowering(expressions, report).lower(file, source, loader.declarations());
    List<Experiment> experiments = new ExperimentLowering(model, expressions, report).lower(file);
    if (!report.hasErrors()) {
      experiments = new DependencyCheck(model, report).check(experiments);
    }
    if (report.hasErrors()) {
      return failure(report);
    }
    new UnitCheck(model, report).check(experiments);
    return new Document(Optional.of(model), experiments, report.problems());
  }

  private static Document failure(Report report) {
    return new Document(Optional.empty(), List.of(), report.problems());
  }
}
