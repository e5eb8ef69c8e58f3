package org.instar.runner.plugins;

import java.io.IOException;
import java.io.InputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.IntStream;
import javax.xml.parsers.DocumentBuilder;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import org.instar.core.ModelException;
import org.instar.core.Spelling;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;

/** An element of a plugin.xml. Its methods throw {@link ModelException} where that is faulty. */
public record ExtensionElement(Element element) {
  /** The tag that each extension point takes. */
  private static final Map<String, String> TAGS =
      Map.of(
          "org.instar.core.models", "model",
          "org.instar.core.functions", "function",
          "org.instar.core.analyses", "analysis",
          "org.instar.core.solvers", "solver",
          "org.instar.core.exporters", "exporter",
          "org.instar.core.views", "view");

  /**
   * What a plugin contributes to Instar's extension points.
   *
   * @param strict whether any other point is a fault. A bundle of the IDE may also extend Eclipse
   */
  public static List<ExtensionElement> of(Plugin plugin, boolean strict) {
    List<ExtensionElement> found = new ArrayList<>();
    for (ExtensionElement group : root(plugin).children()) {
      if (!strict && !TAGS.containsKey(group.element.getAttribute("point"))) {
        continue;
      }
      String point = group.expect("extension").get("point");
      if (!TAGS.containsKey(point)) {
        throw new ModelException(
            "There is no extension point '%s'. %s"
                .formatted(point, Spelling.offer(point, new TreeSet<>(TAGS.keySet()))));
      }
      group.children().forEach(child -> found.add(child.expect(TAGS.get(point))));
    }
    return found;
  }

  private static ExtensionElement root(Plugin plugin) {
    try (InputStream stream = plugin.entry(Plugin.DECLARATIONS).openStream()) {
      DocumentBuilderFactory factory = DocumentBuilderFactory.newDefaultInstance();
      factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
      DocumentBuilder builder = factory.newDocumentBuilder();
      builder.setErrorHandler(new DefaultHandler());
      return new ExtensionElement(builder.parse(stream).getDocumentElement()).expect("plugin");
    } catch (SAXParseException e) {
      throw new ModelException(
          "Line %s of its plugin.xml is faulty: %s".formatted(e.getLineNumber(), e.getMessage()));
    } catch (IOException | SAXException | ParserConfigurationException e) {
      throw new ModelException("Its plugin.xml cannot be read: " + e.getMessage());
    }
  }

  public String tag() {
    return element.getTagName();
  }

  /** This element, which must have that tag. */
  public ExtensionElement expect(String tag) {
    if (!tag().equals(tag)) {
      throw new ModelException("Its plugin.xml has <%s> where <%s> belongs.".formatted(tag(), tag));
    }
    return this;
  }

  public Optional<String> find(String attribute) {
    return Optional.of(element.getAttribute(attribute).strip()).filter(text -> !text.isEmpty());
  }

  /** An attribute that must be there. */
  public String get(String attribute) {
    return find(attribute)
        .orElseThrow(
            () ->
                new ModelException(
                    "In its plugin.xml, <%s> needs the attribute '%s'."
                        .formatted(tag(), attribute)));
  }

  /** An attribute that must match a pattern, which {@code form} puts into words. */
  public String get(String attribute, String pattern, String form) {
    String value = get(attribute);
    if (!value.matches(pattern)) {
      throw new ModelException(
          "In its plugin.xml, '%s' of <%s> must be %s, but is '%s'."
              .formatted(attribute, tag(), form, value));
    }
    return value;
  }

  /** Its name, which models must be able to write. */
  public String word() {
    return get("name", "[\\p{L}_][\\p{L}\\p{N}_]*", "a word of letters, digits and _");
  }

  public List<ExtensionElement> children() {
    NodeList nodes = element.getChildNodes();
    return IntStream.range(0, nodes.getLength())
        .mapToObj(nodes::item)
        .filter(Element.class::isInstance)
        .map(node -> new ExtensionElement((Element) node))
        .toList();
  }
}
