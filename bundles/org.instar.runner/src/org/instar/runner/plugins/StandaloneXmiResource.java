package org.instar.runner.plugins;

import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.eclipse.emf.common.util.URI;
import org.eclipse.emf.ecore.EPackage;
import org.eclipse.emf.ecore.resource.ResourceSet;
import org.eclipse.emf.ecore.resource.impl.ResourceSetImpl;
import org.eclipse.emf.ecore.xmi.PackageNotFoundException;
import org.eclipse.emf.ecore.xmi.XMLLoad;
import org.eclipse.emf.ecore.xmi.impl.SAXXMIHandler;
import org.eclipse.emf.ecore.xmi.impl.XMILoadImpl;
import org.eclipse.emf.ecore.xmi.impl.XMIResourceImpl;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * An XMI file that stands alone. Nothing that it names is opened or loaded, be it a DTD, an entity,
 * a schema, a link or a Java class. It can refer only to the packages that are registered.
 */
public final class StandaloneXmiResource extends XMIResourceImpl {
  /** A file in a set from {@link #newSet}. */
  public StandaloneXmiResource(String name, ResourceSet resources) {
    super(URI.createURI(name));
    resources.getResources().add(this);
  }

  /** A set that has no means to follow a link. */
  public static ResourceSet newSet() {
    ResourceSet resources = new ResourceSetImpl();
    resources.getURIConverter().getURIHandlers().clear();
    return resources;
  }

  @Override
  protected XMLLoad createXMLLoad() {
    return new XMILoadImpl(createXMLHelper()) {
      @Override
      protected SAXParser makeParser() throws ParserConfigurationException, SAXException {
        SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
        factory.setFeature("http://apache.org/xml/features/disallow-doctype-decl", true);
        SAXParser parser = factory.newSAXParser();
        // With no DTD nothing can expand, but Java counts each &quot; of a table against these.
        parser.setProperty("jdk.xml.maxGeneralEntitySizeLimit", "0");
        parser.setProperty("jdk.xml.totalEntitySizeLimit", "0");
        return parser;
      }

      @Override
      protected DefaultHandler makeDefaultHandler() {
        return new SAXXMIHandler(resource, helper, options) {
          @Override
          protected EPackage getPackageForURI(String namespace) {
            EPackage known = namespace == null ? null : packageRegistry.getEPackage(namespace);
            if (known == null && namespace != null) {
              error(
                  new PackageNotFoundException(
                      namespace, getLocation(), getLineNumber(), getColumnNumber()));
            }
            return known;
          }
        };
      }
    };
  }
}
