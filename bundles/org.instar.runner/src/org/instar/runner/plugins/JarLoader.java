package org.instar.runner.plugins;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.net.MalformedURLException;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.net.URLConnection;
import java.net.URLStreamHandler;
import java.util.Collections;
import java.util.Enumeration;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.instar.core.Api;

/**
 * The classes of a user's plugin. They see the JDK and the API and nothing else, so a plugin does
 * the same inside OSGi and outside it, and may bring its own version of any other library.
 */
public final class JarLoader extends ClassLoader {
  private static final Pattern SHARED =
      Pattern.compile(
          "org\\.(instar\\.core|hipparchus|eclipse\\.emf\\.(common|ecore(?!\\.xmi)))(\\..*)?");

  private final Map<String, byte[]> entries;

  JarLoader(String name, Map<String, byte[]> entries) {
    super(name, getPlatformClassLoader());
    this.entries = entries;
  }

  /** Whether Instar shares a package or a class with plugins. */
  public static boolean isShared(String name) {
    return SHARED.matcher(name).matches();
  }

  @Override
  protected Class<?> findClass(String name) throws ClassNotFoundException {
    byte[] code = entries.get(name.replace('.', '/') + ".class");
    try {
      if (isShared(name)) {
        return Api.class.getClassLoader().loadClass(name);
      }
    } catch (ClassNotFoundException absent) {
      // A plugin may bring the parts of Hipparchus that Instar lacks.
    }
    if (code == null) {
      throw new ClassNotFoundException(name);
    }
    return defineClass(name, code, 0, code.length);
  }

  @Override
  protected Enumeration<URL> findResources(String path) {
    return Collections.enumeration(Stream.ofNullable(findResource(path)).toList());
  }

  @Override
  protected URL findResource(String path) {
    byte[] content = entries.get(path);
    if (content == null) {
      return null;
    }
    try {
      return URL.of(
          new URI("plugin", null, "/" + getName() + "/" + path, null), new Handler(content));
    } catch (MalformedURLException | URISyntaxException e) {
      throw new IllegalStateException(e);
    }
  }

  private static final class Handler extends URLStreamHandler {
    private final byte[] content;

    Handler(byte[] content) {
      this.content = content;
    }

    @Override
    protected URLConnection openConnection(URL place) {
      return new URLConnection(place) {
        @Override
        public void connect() {
          // The content is at hand.
        }

        @Override
        public InputStream getInputStream() {
          return new ByteArrayInputStream(content);
        }
      };
    }
  }
}
