package flashline.server.api;

import static java.util.Objects.requireNonNull;

import flashline.core.image.Sha256;
import flashline.server.http.Reply;
import flashline.server.http.Route;
import java.io.IOException;
import java.io.InputStream;
import java.net.URISyntaxException;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** The console's static files. They hold no data, so they are open to all. */
public final class ConsoleRoutes {
  private static final String FOLDER = "flashline/server/console";
  private static final String WEBJARS = "/META-INF/resources/webjars/";
  private static final List<Library> LIBRARIES =
      List.of(
          new Library("/vendor/", "uplot/1.6.30/dist/", List.of("uPlot.esm.js", "uPlot.min.css")),
          new Library(
              "/vendor/lit-html/",
              "lit-html/3.3.1/",
              List.of(
                  "lit-html.js",
                  "directive.js",
                  "directive-helpers.js",
                  "directives/keyed.js",
                  "directives/repeat.js")));
  private static final Map<String, String> CONTENT_TYPES =
      Map.of(
          "html", "text/html; charset=utf-8",
          "js", "text/javascript; charset=utf-8",
          "css", "text/css; charset=utf-8",
          "svg", "image/svg+xml");

  /** The files of a webjar that the console loads, and the address that they are served under. */
  private record Library(String address, String folder, List<String> files) {
    void addTo(Map<String, byte[]> served) throws IOException {
      for (String name : files) {
        try (InputStream file = Library.class.getResourceAsStream(WEBJARS + folder + name)) {
          served.put(address + name, requireNonNull(file, name).readAllBytes());
        }
      }
    }
  }

  private ConsoleRoutes() {}

  /** One route for each file, so that no address is ever turned into a path. */
  public static List<Route> routes() {
    try {
      Map<String, byte[]> files = ownFiles();
      for (Library library : LIBRARIES) {
        library.addTo(files);
      }
      return files.entrySet().stream().map(file -> route(file.getKey(), file.getValue())).toList();
    } catch (IOException | URISyntaxException e) {
      throw new IllegalStateException("The console's files cannot be read", e);
    }
  }

  private static Map<String, byte[]> ownFiles() throws IOException, URISyntaxException {
    Path classes =
        Path.of(ConsoleRoutes.class.getProtectionDomain().getCodeSource().getLocation().toURI());
    if (Files.isDirectory(classes)) {
      return filesIn(classes.resolve(FOLDER));
    }
    try (FileSystem jar = FileSystems.newFileSystem(classes)) {
      return filesIn(jar.getPath(FOLDER));
    }
  }

  private static Map<String, byte[]> filesIn(Path folder) throws IOException {
    Map<String, byte[]> files = new TreeMap<>();
    try (Stream<Path> paths = Files.walk(folder)) {
      for (Path file :
          paths.filter(path -> CONTENT_TYPES.containsKey(extension(path.toString()))).toList()) {
        files.put(
            "/" + folder.relativize(file).toString().replace('\\', '/'), Files.readAllBytes(file));
      }
    }
    return files;
  }

  /** A browser asks each time whether its copy is current, so an upgrade shows at once. */
  private static Route route(String path, byte[] bytes) {
    String tag = '"' + Sha256.of(bytes) + '"';
    Reply.Whole file =
        new Reply.Whole(200, requireNonNull(CONTENT_TYPES.get(extension(path))), bytes);
    return Route.page(
        path.equals("/index.html") ? "/" : path,
        null,
        request -> {
          boolean current = request.header("If-None-Match").orElse("").contains(tag);
          return (current ? Reply.empty(304) : file)
              .with("ETag", tag)
              .with("Cache-Control", "no-cache");
        });
  }

  private static String extension(String path) {
    return path.substring(path.lastIndexOf('.') + 1);
  }
}
