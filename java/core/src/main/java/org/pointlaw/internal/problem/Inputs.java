package org.pointlaw.internal.problem;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.data.DataFile;
import org.pointlaw.internal.support.io.Text;

/**
 * What a problem has beyond its text: the files that it reads, and what was made of them and of its
 * random fields.
 *
 * @param notes by name, a line on each ensemble, table, field and group of correlated variables
 * @param captured by name, the share of each field's variance that its modes hold
 * @param ensembleOption the absolute path given by {@code --ensemble}, which the text does not hold
 */
public record Inputs(
    List<DataFile> files,
    Map<String, String> notes,
    Map<String, Double> captured,
    List<String> warnings,
    @Nullable String ensembleOption) {

  /** The attribute that holds the notes, as lines of {@code name: note}. */
  public static final String NOTES = "inputs";

  /** For a result file. The files are listed as {@code sha256sum --check} reads them. */
  public Map<String, String> attributes() {
    Map<String, String> attributes = new LinkedHashMap<>();
    if (!notes.isEmpty()) {
      attributes.put(
          NOTES,
          notes.entrySet().stream()
              .map(note -> note.getKey() + ": " + note.getValue())
              .collect(Collectors.joining("\n")));
    }
    if (!files.isEmpty()) {
      attributes.put(
          "data_files",
          files.stream()
              .map(file -> file.sha256() + "  " + file.name())
              .collect(Collectors.joining("\n")));
    }
    captured.forEach(
        (name, share) -> attributes.put(name + "_variance_captured", Text.number(share)));
    return attributes;
  }

  /** Collects the parts while a problem is read. */
  public static final class Builder {
    public final Map<String, DataFile> files = new LinkedHashMap<>();
    public final Map<String, String> notes = new LinkedHashMap<>();
    public final Map<String, Double> captured = new LinkedHashMap<>();
    public final List<String> warnings = new ArrayList<>();

    public @Nullable String ensembleOption;

    public Inputs build() {
      return new Inputs(
          List.copyOf(files.values()),
          Collections.unmodifiableMap(notes),
          Collections.unmodifiableMap(captured),
          List.copyOf(warnings),
          ensembleOption);
    }
  }
}
