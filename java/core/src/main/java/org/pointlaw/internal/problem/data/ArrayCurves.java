package org.pointlaw.internal.problem.data;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.pointlaw.internal.problem.data.NamedArray.Axis;
import org.pointlaw.internal.problem.data.Request.Function;
import org.pointlaw.internal.problem.data.Request.Layout;
import org.pointlaw.internal.problem.data.Request.Members;
import org.pointlaw.internal.problem.data.Request.Spacing;

/** Finds which of a file's arrays are the positions and the curves, or says why it can't. */
final class ArrayCurves {
  /** Gives the labels of an axis's entries; none if the file has none. */
  interface Coordinates {
    List<String> along(Axis axis) throws IOException;
  }

  private static final int MOST_LISTED = 20;

  private final List<NamedArray> arrays;
  private final Request request;
  private final Coordinates coordinates;
  private final List<String> warnings = new ArrayList<>();

  ArrayCurves(List<NamedArray> arrays, Request request, Coordinates coordinates) {
    this.arrays = arrays;
    this.request = request;
    this.coordinates = coordinates;
  }

  Curves find() throws IOException {
    Curves curves =
        request.target() instanceof Members members
            ? members(members)
            : request.target() instanceof Function function ? function(function) : column();
    return curves.warning(warnings);
  }

  private Curves column() throws IOException {
    NamedArray values = values(null, 1);
    return Curves.numbered(values.list(), values.toString());
  }

  private Curves function(Function function) throws IOException {
    NamedArray x = positions();
    NamedArray values = values(x, 1);
    axisOfPositions(values, x);
    Clock clock = function.clock();
    double[] positions = clock.times(x.list(), x, function.name(), warnings);
    double[][] rows = values.withoutGaps().matrix(positions.length, 1, false);
    String layout = against(values, x) + (clock.converts(x) ? ", " + clock.describe() : "");
    return Curves.sorted(positions, rows, layout, ArrayCurves::entry);
  }

  private Curves members(Members target) throws IOException {
    Spacing spacing = target.spacing();
    NamedArray x = spacing == null ? positions() : null;
    NamedArray values = values(x, 2);
    List<Axis> axes = values.longAxes();
    boolean transposed = axisOfPositions(values, x) == 1;
    int columns = axes.size() == 2 ? axes.get(1).length() : 1;
    if (columns == 0 || axes.get(0).length() == 0) {
      throw new IOException(values + " is empty");
    }
    Axis members = axes.size() == 2 ? axes.get(transposed ? 0 : 1) : new Axis("", 1);
    Roster roster = roster(members, target);
    double[][] rows = roster.screened(keptOf(values, roster, columns, transposed));
    String along = members.name().isEmpty() ? "" : ", one for each " + Names.quoted(members.name());
    return x != null
        ? Curves.sorted(x.list(), rows, against(values, x) + along, ArrayCurves::entry)
        : Curves.sorted(
            Objects.requireNonNull(spacing).positions(rows.length),
            rows,
            values + along + ", " + spacing.describe(),
            ArrayCurves::entry);
  }

  private Roster roster(Axis members, Members target) throws IOException {
    if (target.by() == null && target.layout() == null && Names.isTime(members.name())) {
      warnings.add(
          "each entry of %s is taken for a member; if that is meant, say members = %s"
              .formatted(Names.quoted(members.name()), Names.inToml(members.name())));
    }
    List<String> labels = members.name().isEmpty() ? List.of() : coordinates.along(members);
    boolean labelled = labels.size() == members.length();
    return Roster.of(members.length(), i -> labelled ? labels.get(i) : "", target, warnings);
  }

  /** By position and kept member. The others may have gaps. */
  private static double[][] keptOf(
      NamedArray values, Roster roster, int columns, boolean transposed) throws IOException {
    int[] kept = roster.kept();
    int length = values.longAxes().get(0).length();
    NamedArray whole =
        values.withoutGapsIn(
            i -> Arrays.binarySearch(kept, (int) (transposed ? i / columns : i % columns)) >= 0);
    try {
      double[][] rows = whole.matrix(length, columns, transposed);
      Roster.keepColumns(rows, kept);
      return rows;
    } catch (IOException fault) {
      // Any fault but a gap recurs here.
      double[][] rows = values.matrix(length, columns, transposed);
      int[] holed =
          IntStream.of(kept)
              .filter(member -> Arrays.stream(rows).anyMatch(row -> !Double.isFinite(row[member])))
              .toArray();
      if (holed.length == 0 || holed.length == kept.length) {
        throw fault;
      }
      String remedy =
          holed.length > MOST_LISTED
              ? "%s members have gaps; leave them out with skip = [their names or numbers]"
                  .formatted(holed.length)
              : "To leave out the members that have gaps, say "
                  + roster.skipping(IntStream.of(holed));
      throw new IOException(fault.getMessage() + ". " + remedy, fault);
    }
  }

  private NamedArray positions() throws IOException {
    List<NamedArray> found = named(request.xName());
    if (found.isEmpty() && request.x() == null) {
      found = unnamedPositions();
    }
    if (found.size() != 1) {
      throw new IOException(
          "it has no variable %s; say which holds the positions with x = its name%s. It has %s"
              .formatted(
                  Names.quoted(request.xName()),
                  request.target() instanceof Members ? ", or give x = [low, high]" : "",
                  names()));
    }
    if (found.get(0).longAxes().size() != 1) {
      throw new IOException(found.get(0) + " must be a list of at least 2 positions");
    }
    return found.get(0);
  }

  /** The one with a fitting name or else, for a function, the only coordinate. */
  private List<NamedArray> unnamedPositions() throws IOException {
    List<NamedArray> lists = where(array -> array.longAxes().size() == 1 && !isValues(array));
    if (request.target() instanceof Members) {
      return lists.stream().filter(array -> Names.isPlace(array.name())).toList();
    }
    List<NamedArray> axes = where(NamedArray::isCoordinate);
    if (axes.size() == 1 && !Names.isIndex(axes.get(0).name())) {
      return axes;
    }
    boolean inTime = Names.isTime(request.xName());
    List<NamedArray> fitting =
        lists.stream()
            .filter(a -> inTime ? Names.isTime(a.name()) : Names.isPlace(a.name()))
            .toList();
    if (fitting.isEmpty() && axes.size() == 1 && Headings.counts(axes.get(0).list())) {
      warnings.add(
          "%s is taken for %s, but could be an index; say which is, with x = its name"
              .formatted(axes.get(0), request.xName()));
    }
    return fitting.isEmpty() ? axes : fitting;
  }

  private boolean isValues(NamedArray array) {
    return array.name().equalsIgnoreCase(request.valuesName());
  }

  private NamedArray values(@Nullable NamedArray x, int rank) throws IOException {
    String name = request.values();
    List<NamedArray> found = name != null ? named(name) : unnamedValues(x, rank);
    if (found.size() != 1) {
      boolean mayBeMembers = rank == 2 && found.size() > 1 && found.get(0).longAxes().size() == 1;
      throw new IOException(
          (name != null
                  ? "it has no variable " + Names.quoted(name)
                  : found.size() + " of its variables have the shape for the values")
              + "; say which with values = its name"
              + (mayBeMembers
                  ? " or, if each is a member, save them as one, as xarray's to_array(\"member\") does"
                  : "")
              + ". It has "
              + names());
    }
    NamedArray values = found.get(0);
    if (values.longAxes().isEmpty() || values.longAxes().size() > rank) {
      throw new IOException(
          "%s has %s dimensions longer than 1, not %s%s"
              .formatted(values, values.longAxes().size(), rank, adviceOnSlicing(values, x, rank)));
    }
    return values;
  }

  /** The one with the usual name, or those of the nearest shape. */
  private List<NamedArray> unnamedValues(@Nullable NamedArray x, int rank) {
    List<NamedArray> along =
        where(
            array ->
                !array.equals(x)
                    && !array.isCoordinate()
                    && !array.name().matches("(?s).*_(bnds|bounds)")
                    && array.longAxes().stream().anyMatch(axis -> isAlong(axis, x)));
    List<NamedArray> usual = named(request.valuesName()).stream().filter(along::contains).toList();
    if (usual.size() == 1 && usual.get(0).longAxes().size() >= rank) {
      return usual;
    }
    for (int sign : new int[] {0, 1, -1}) {
      List<NamedArray> found =
          along.stream().filter(a -> Integer.signum(a.longAxes().size() - rank) == sign).toList();
      if (!found.isEmpty()) {
        return usual.size() == 1 && found.containsAll(usual) ? usual : found;
      }
    }
    return List.of();
  }

  private String adviceOnSlicing(NamedArray values, @Nullable NamedArray x, int rank)
      throws IOException {
    List<Axis> further = new ArrayList<>(values.longAxes());
    if (further.isEmpty()) {
      return "";
    }
    if (further.stream().anyMatch(axis -> axis.name().isEmpty())) {
      return "; they have no names, so save the slice that is meant, such as array[0]";
    }
    String all = Names.listed(further.stream().map(Axis::name).toList());
    // Those that are likely to be wanted come last.
    further.sort(
        Comparator.comparing(
                (Axis axis) -> x != null ? isAlong(axis, x) : Names.isPlace(axis.name()))
            .thenComparing(axis -> Names.isMember(axis.name()))
            .thenComparing(axis -> !Names.isTime(axis.name())));
    List<String> examples = new ArrayList<>();
    for (Axis axis : further.subList(0, further.size() - rank)) {
      examples.add(
          Choice.example(axis.name(), coordinates.along(axis).stream().findFirst().orElse("#1")));
    }
    return ": %s; choose a slice, as in at = { %s }".formatted(all, String.join(", ", examples));
  }

  private static boolean isAlong(Axis axis, @Nullable NamedArray x) {
    if (x == null) {
      return true;
    }
    Axis own = x.longAxes().get(0);
    return axis.length() == own.length()
        && (axis.name().isEmpty() || own.name().isEmpty() || axis.name().equals(own.name()));
  }

  /** Its place among the long axes. */
  private int axisOfPositions(NamedArray values, @Nullable NamedArray x) throws IOException {
    List<Axis> axes = values.longAxes();
    int[] fitting = IntStream.range(0, axes.size()).filter(i -> isAlong(axes.get(i), x)).toArray();
    if (fitting.length == 0) {
      throw new IOException(values + " has no dimension that matches the positions");
    }
    if (!(request.target() instanceof Members target)) {
      return fitting[0];
    }
    if (target.by() != null) {
      int members = axes.stream().map(Axis::name).toList().indexOf(target.by());
      if (members < 0 || axes.size() < 2 || !isAlong(axes.get(1 - members), x)) {
        throw new IOException(
            "%s has no dimension %s beside that of the positions; it has %s"
                .formatted(
                    values,
                    Names.quoted(target.by()),
                    Names.listed(axes.stream().map(Axis::name).toList())));
      }
      return 1 - members;
    }
    if (fitting.length == 1 || target.layout() != null) {
      return fitting.length == 1 ? fitting[0] : target.layout() == Layout.ROWS ? 1 : 0;
    }
    int[] named =
        IntStream.of(fitting)
            .filter(
                i -> Names.isPlace(axes.get(i).name()) || Names.isMember(axes.get(1 - i).name()))
            .toArray();
    if (named.length != 1) {
      throw new IOException(
          "either dimension of %s could be the members; say members = \"rows\" for the first or members = \"columns\" for the second"
              .formatted(values));
    }
    return named[0];
  }

  /** An exact match hides those that differ in case. */
  private List<NamedArray> named(String name) {
    List<NamedArray> exact = where(array -> array.name().equals(name));
    return exact.isEmpty() ? where(array -> array.name().equalsIgnoreCase(name)) : exact;
  }

  private List<NamedArray> where(Predicate<NamedArray> condition) {
    return arrays.stream().filter(condition).toList();
  }

  private static String against(NamedArray values, NamedArray x) {
    return values + " against " + Names.quoted(x.name());
  }

  private static String entry(int index) {
    return "entry " + (index + 1);
  }

  private String names() {
    return Names.listed(arrays.stream().map(NamedArray::name).toList());
  }
}
