package io.fairwatt.deploy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.apache.commons.codec.digest.DigestUtils;

/**
 * S3Proxy on loopback, in a JVM of its own because its libraries clash with Spark's.
 *
 * @param buckets the folder whose subfolders are the buckets
 */
record S3Server(Child child, String endpoint, Path buckets) implements AutoCloseable {
  static final String ACCESS_KEY = "test-access-key";
  static final String SECRET_KEY = "test-secret-key";

  static S3Server start(Path folder) throws IOException, InterruptedException {
    Path buckets = Files.createDirectories(folder.resolve("buckets"));
    String endpoint = "http://127.0.0.1:" + Child.freePort();
    Path properties =
        Files.write(
            folder.resolve("s3proxy.properties"),
            List.of(
                "s3proxy.endpoint=" + endpoint,
                "s3proxy.authorization=aws-v2-or-v4",
                "s3proxy.identity=" + ACCESS_KEY,
                "s3proxy.credential=" + SECRET_KEY,
                "jclouds.provider=filesystem",
                "jclouds.filesystem.basedir=" + buckets));
    String jar = Path.of("target/test-tools/s3proxy.jar").toAbsolutePath().toString();
    Child child =
        Child.start(
            folder,
            Map.of(),
            List.of(
                Child.JAVA,
                "-Xmx256m",
                "-XX:TieredStopAtLevel=1",
                "-jar",
                jar,
                "--properties",
                properties.toString()));
    child.awaitOutput("Started Server");
    return new S3Server(child, endpoint, buckets);
  }

  /** Stores an object. S3Proxy keeps its ETag, which Hadoop insists on, beside the file. */
  void put(String bucketAndKey, byte[] content) throws IOException {
    Path file = buckets.resolve(bucketAndKey);
    Files.createDirectories(file.getParent());
    Files.write(file, content);
    Files.setAttribute(file, "user:user.content-md5", DigestUtils.md5(content));
  }

  @Override
  public void close() {
    child.close();
  }
}
