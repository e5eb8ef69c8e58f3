package org.instar.language.parsing;

import com.google.inject.Inject;
import com.google.inject.Provider;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalInt;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.resource.Resource;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.xtext.parser.IParser;
import org.eclipse.xtext.resource.XtextResource;
import org.instar.core.ModelException;
import org.instar.core.Problem;
import org.instar.language.api.Source;

/** Parses the files of one model into one resource set, within the limits on their size. */
public final class FileParser {
  private final Provider<XtextResource> resources;
  private final IParser parser;
  private final ResourceSet resourceSet = new ResourceSetImpl();
  private final TextLimits limits = new TextLimits();
  private final Locations locations = new Locations();

  @Inject
  FileParser(Provider<XtextResource> resources, IParser parser) {
    this.resources = resources;
    this.parser = parser;
  }

  /** The places in all the files that have been parsed. */
  public Locations locations() {
    return locations;
  }

  /**
   * A resource with the file's syntax tree, or else an empty one whose errors say in plain words
   * why there is none.
   */
  public Resource parse(Source source) {
    XtextResource resource = newResource();
    List<Problem> faults;
    try {
      faults = parse(source, resource);
    } catch (ModelException tooLarge) {
      faults = tooLarge.problems();
    }
    if (!faults.isEmpty()) {
      resource.getContents().clear();
      resource.getErrors().clear();
      faults.forEach(fault -> ProblemDiagnostic.add(resource, fault));
    }
    return resource;
  }

  private List<Problem> parse(Source source, XtextResource resource) {
    List<Token> all = limits.tokens(source);
    LineIndex lines = new LineIndex(source);
    List<Problem> strays = CharacterCheck.check(all, lines);
    if (!strays.isEmpty()) {
      return strays;
    }
    List<Token> tokens = all.stream().filter(token -> !token.isComment()).toList();
    List<Statement> statements = Statement.split(tokens);
    Optional<Problem> unbalanced =
        BracketCheck.check(statements, lines).or(() -> BracketCheck.checkLength(tokens, lines));
    if (unbalanced.isPresent()) {
      return List.of(unbalanced.get());
    }
    load(resource, source.text(), lines);
    OptionalInt failure = SyntaxErrorOffsets.first(resource.getParseResult());
    return failure.isEmpty()
        ? List.of()
        : new SyntaxDiagnosis(parser, source.text(), lines).explain(statements, failure.getAsInt());
  }

  /**
   * Parses the nearest text that has no syntax error, for an editor. Throws {@link ModelException}
   * if the file is too large.
   */
  public RepairedFile parseRepaired(Source source) {
    return new RepairedFile(
        limits.tokens(source),
        parser,
        text -> {
          XtextResource resource = newResource();
          load(resource, text, new LineIndex(new Source(resource.getURI().toString(), text)));
          return resource;
        });
  }

  private XtextResource newResource() {
    XtextResource resource = resources.get();
    resource.setURI(URI.createURI("instar:/" + resourceSet.getResources().size() + ".pop"));
    resourceSet.getResources().add(resource);
    return resource;
  }

  private void load(XtextResource resource, String text, LineIndex lines) {
    try {
      resource.load(
          new ByteArrayInputStream(text.getBytes(StandardCharsets.UTF_8)),
          Map.of(XtextResource.OPTION_ENCODING, "UTF-8"));
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    locations.register(resource, lines);
  }
}
