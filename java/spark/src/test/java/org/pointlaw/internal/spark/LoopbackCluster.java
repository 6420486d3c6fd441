package org.pointlaw.internal.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.apache.spark.launcher.JavaModuleOptions;
import org.objectweb.asm.ClassReader;
import org.objectweb.asm.ClassVisitor;
import org.objectweb.asm.ClassWriter;
import org.objectweb.asm.MethodVisitor;
import org.objectweb.asm.Opcodes;

/** A real Spark master and a worker with room for two executors, on 127.0.0.1 alone. */
final class LoopbackCluster implements AutoCloseable {
  private static final String HOST = "127.0.0.1";
  private static final String WEB_UI = "org/apache/spark/ui/WebUI.class";
  private static final String QUICK_START =
      "-XX:+UseSerialGC -XX:-UsePerfData -XX:TieredStopAtLevel=1";

  private final Path home;
  private final List<Process> processes = new ArrayList<>();
  private String url;
  private Logged worker;

  /** A process, and the file that takes all that it prints. */
  record Logged(Process process, Path file) {
    String log() throws IOException {
      return Files.readString(file);
    }

    Matcher await(String regex) throws IOException, InterruptedException {
      while (true) {
        boolean alive = process.isAlive();
        Matcher matcher = Pattern.compile(regex).matcher(log());
        if (matcher.find()) {
          return matcher;
        }
        assertThat(alive).as("waiting for %s in:%n%s", regex, log()).isTrue();
        Thread.sleep(20);
      }
    }
  }

  LoopbackCluster(Path home) {
    this.home = home;
  }

  void start() throws IOException, InterruptedException {
    copySparkJars();
    writeWebUiThatNeverBinds();
    String rest = "-Dspark.master.rest.enabled=false";
    Logged master = java(rest, "org.apache.spark.deploy.master.Master", "-h", HOST, "-p", "0");
    url = master.await("Starting Spark master at (spark://\\S+)").group(1);
    worker = java("org.apache.spark.deploy.worker.Worker", "-h", HOST, "-c", "2", "-m", "2g", url);
    worker.await("Successfully registered with master");
    assertThat(master.log() + worker.log()).doesNotContain("WebUI to", "REST server");
  }

  /** Executors get Spark's jars, and nothing of pointlaw but what is submitted. */
  private void copySparkJars() throws IOException {
    Path jars = Files.createDirectories(home.resolve("jars"));
    Pattern ours =
        Pattern.compile(".*(pointlaw|picocli|tomlj|jcu|jhdf|ow2|slf4j-nop|commons-rng).*");
    for (String entry : System.getProperty("java.class.path").split(File.pathSeparator, -1)) {
      Path jar = Path.of(entry);
      if (entry.endsWith(".jar") && !ours.matcher(jar.getFileName() + " " + group(jar)).matches()) {
        Files.copy(jar, jars.resolve(jar.getFileName()));
      }
    }
  }

  private static Path group(Path jar) {
    return jar.getName(jar.getNameCount() - 5);
  }

  /** The master and the worker have no setting that turns their web pages off. */
  private void writeWebUiThatNeverBinds() throws IOException {
    ClassWriter writer = new ClassWriter(ClassWriter.COMPUTE_MAXS);
    ClassVisitor emptyingBind =
        new ClassVisitor(Opcodes.ASM9, writer) {
          @Override
          public MethodVisitor visitMethod(
              int access, String name, String type, String signature, String[] exceptions) {
            MethodVisitor method = super.visitMethod(access, name, type, signature, exceptions);
            if (!name.equals("bind")) {
              return method;
            }
            method.visitInsn(Opcodes.RETURN);
            method.visitMaxs(0, 0);
            return null;
          }
        };
    try (InputStream original = ClassLoader.getSystemResourceAsStream(WEB_UI)) {
      new ClassReader(original).accept(emptyingBind, 0);
    }
    Path file = home.resolve("classes").resolve(WEB_UI);
    Files.createDirectories(file.getParent());
    Files.write(file, writer.toByteArray());
  }

  /** Starts spark-submit, which waits for both executors. */
  Logged submit(List<String> settings, List<String> arguments) throws IOException {
    List<String> all =
        new ArrayList<>(
            List.of(
                "spark.ui.enabled=false",
                "spark.driver.host=" + HOST,
                "spark.driver.bindAddress=" + HOST,
                "spark.cores.max=2",
                "spark.executor.cores=1",
                "spark.executor.memory=600m",
                "spark.executor.extraJavaOptions=" + QUICK_START,
                "spark.scheduler.minRegisteredResourcesRatio=1",
                "spark.scheduler.maxRegisteredResourcesWaitingTime=120s",
                "spark.shuffle.io.maxRetries=0"));
    all.addAll(settings);
    List<String> words = new ArrayList<>(List.of("org.apache.spark.deploy.SparkSubmit"));
    words.addAll(List.of("--master", url));
    all.forEach(setting -> words.addAll(List.of("--conf", setting)));
    words.add(System.getProperty("spark.jar"));
    words.addAll(arguments);
    return java(words.toArray(String[]::new));
  }

  /** Kills one of the worker's executors, without warning. */
  void killExecutor(String id) {
    List<ProcessHandle> found =
        worker
            .process
            .descendants()
            .filter(child -> commandLine(child).contains("--executor-id " + id + " "))
            .toList();
    assertThat(found).hasSize(1);
    found.get(0).destroyForcibly();
  }

  private static String commandLine(ProcessHandle process) {
    return process.info().commandLine().orElse("");
  }

  private Logged java(String... arguments) throws IOException {
    List<String> words = new ArrayList<>(List.of(System.getProperty("java.home") + "/bin/java"));
    words.addAll(List.of(JavaModuleOptions.defaultModuleOptionArray()));
    words.addAll(List.of(QUICK_START.split(" ")));
    words.add("-Djava.io.tmpdir=" + home);
    words.addAll(List.of("-cp", home + "/classes" + File.pathSeparator + home + "/jars/*"));
    words.addAll(List.of(arguments));
    Path log = home.resolve(processes.size() + ".log");
    ProcessBuilder builder = new ProcessBuilder(words).directory(home.toFile());
    builder.environment().put("SPARK_HOME", home.toString());
    builder.environment().put("SPARK_SCALA_VERSION", "2.13");
    builder.environment().put("SPARK_LOCAL_IP", HOST);
    builder.environment().put("SPARK_LOCAL_HOSTNAME", HOST);
    builder.environment().put("JAVA_HOME", System.getProperty("java.home"));
    Process process = builder.redirectErrorStream(true).redirectOutput(log.toFile()).start();
    processes.add(process);
    return new Logged(process, log);
  }

  @Override
  public void close() {
    for (Process process : processes) {
      List<ProcessHandle> children = process.descendants().toList();
      process.destroyForcibly().onExit().join();
      children.forEach(ProcessHandle::destroyForcibly);
    }
  }
}
