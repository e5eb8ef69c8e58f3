package org.instar.analysis.fit;

import java.util.List;
import java.util.Map;
import org.instar.analysis.fit.Likelihood.Point;
import org.instar.analysis.nested.InnerExperiments;
import org.instar.analysis.nested.ValueNames;
import org.instar.core.ModelException;
import org.instar.core.Progress;
import org.instar.core.experiment.Analysis;
import org.instar.core.experiment.Job;
import org.instar.core.experiment.Messages;
import org.instar.core.experiment.ResultBuilder;
import org.instar.core.experiment.Variation;
import org.instar.core.result.Result;

/**
 * The analysis {@code fit}: the values of the varied names that make the observations most likely.
 */
public final class FitAnalysis implements Analysis {
  /** Each name costs two runs in every iteration, and more starts. */
  private static final int MOST_NAMES = 30;

  /** Profiles that find a better fit more often than this show a rough likelihood. */
  private static final int MOST_RESTARTS = 3;

  /** The usual iterations of a start and of a profile, for showing progress. */
  private static final int START_ITERATIONS = 10;

  private static final int PROFILE_ITERATIONS = 20;

  /** A series with less than half a degree of freedom can be met exactly. */
  private static final double LEAST_FREEDOM = 0.5;

  @Override
  public int mostVariations() {
    return MOST_NAMES;
  }

  @Override
  public List<String> prepare(Job job) {
    List<ObservedSeries> series = SeriesReader.readAll(job);
    List<String> varied = job.variations().stream().map(Variation::name).toList();
    series.forEach(one -> new SeriesCheck(one).check(varied));
    int observations = series.stream().mapToInt(ObservedSeries::freedom).sum();
    if (observations < varied.size() + series.stream().filter(ObservedSeries::hasFreeSd).count()) {
      throw Messages.error(
          series.getFirst().place(),
          "%s observations are too few to estimate %s with errors. Vary fewer names, or add data.",
          observations,
          String.join(" and ", varied));
    }
    return ValueNames.checked(
        job, FitEstimates.names(new ParameterSpace(job.variations()), series));
  }

  @Override
  public boolean gives(Job job, String name) {
    return job.inner().orElseThrow().gives(name);
  }

  @Override
  public Result run(Job job, Progress progress) {
    List<ObservedSeries> series = SeriesReader.readAll(job);
    ParameterSpace space = new ParameterSpace(job.variations());
    int count = job.settings().whole("starts");
    boolean profiled = job.settings().text("intervals", job.catalog()).equals("profile");
    double iterations =
        START_ITERATIONS * count + (profiled ? PROFILE_ITERATIONS * space.size() : 0);
    Predictor predictor = Predictor.of(series, iterations * (2 * space.size() + 2), progress);
    Likelihood likelihood = new Likelihood(series, space, predictor);
    ResultBuilder report = new ResultBuilder(job, progress);
    return report.attempt(
        () -> {
          double[] first = InnerExperiments.modelValues(job);
          Multistart search = RescalingSearch.search(likelihood, first, count);
          FitEstimates fit = estimate(search, profiled, job.settings().number("confidence"));
          return result(report, fit, search, predictor);
        });
  }

  /** A profile may come upon a better fit, from which the search then goes on. */
  private static FitEstimates estimate(Multistart search, boolean profiled, double confidence) {
    Likelihood likelihood = search.likelihood();
    Point best = search.best();
    Covariance covariance = search.covariance();
    for (int restart = 0; ; restart++) {
      requireResiduals(likelihood, covariance);
      List<ProfileLikelihood> profiles =
          profiled ? ProfileLikelihood.ofAll(likelihood, best, covariance, confidence) : List.of();
      Point highest =
          profiles.stream().map(ProfileLikelihood::highest).min(Point.BY_COST).orElse(best);
      if (highest.cost() > best.cost() - Likelihood.NEGLIGIBLE) {
        return new FitEstimates(likelihood, best, covariance, profiles, confidence);
      }
      if (restart == MOST_RESTARTS) {
        throw new ModelException(
            "The profiles keep finding better fits, so the likelihood is too rough for them. Tighten the inner experiment's tolerance, or raise 'starts'.");
      }
      best = likelihood.refine(highest);
      covariance = new Covariance(likelihood, best);
    }
  }

  /**
   * A series that can be met exactly has a likelihood without limit, which outweighs all others.
   */
  private static void requireResiduals(Likelihood likelihood, Covariance covariance) {
    for (int s = 0; s < likelihood.series().size(); s++) {
      ObservedSeries series = likelihood.series().get(s);
      if (series.hasFreeSd() && covariance.freedom(s) < LEAST_FREEDOM) {
        throw new ModelException(
            series.place(),
            "These observations are too few to estimate their own scatter. Give it with a line 'sd = ...', or add data.");
      }
    }
  }

  private static Result result(
      ResultBuilder report, FitEstimates fit, Multistart starts, Predictor predictor) {
    List<ObservedSeries> series = fit.likelihood().series();
    Map<String, Double> estimates = fit.space().values(fit.best().at());
    Result inner =
        InnerExperiments.completed(series.getFirst().inner().run(estimates, predictor.nextRun()));

    fit.addValues(report);
    if (fit.space().size() > 0) {
      fit.addTable(report);
      starts.addTable(report);
    }
    for (int s = 0; s < series.size() && report.isFull(); s++) {
      ObservedSeries one = series.get(s);
      boolean needsOwnRun = s > 0 && one.classes().isEmpty();
      new SeriesCharts(one, fit.best().expected()[s], fit.covariance().residualSd(s), report)
          .add(needsOwnRun ? one.inner().run(estimates, predictor.nextRun()) : inner);
    }
    fit.profiles().forEach(profile -> profile.addTo(report));
    new FitDiagnostics(fit, report).check(starts.ends());
    ValueNames names = ValueNames.of(report.job(), FitEstimates.names(fit.space(), series));
    return names.join(report, inner, "the estimates");
  }
}
