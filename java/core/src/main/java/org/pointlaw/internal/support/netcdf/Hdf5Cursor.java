package org.pointlaw.internal.support.netcdf;

import io.jhdf.api.Dataset;
import io.jhdf.api.dataset.ChunkedDataset;
import io.jhdf.dataset.CompactDataset;
import io.jhdf.dataset.DatasetBase;
import io.jhdf.dataset.DatasetReader;
import io.jhdf.exceptions.HdfException;
import io.jhdf.storage.HdfBackingStorage;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.ByteBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.NoSuchElementException;

/**
 * Reads a slice of an HDF5 dataset, in bands of whole chunks. The library gives zeros for a chunk
 * that was never written, so such chunks are looked for here.
 */
final class Hdf5Cursor implements ValueCursor {
  private static final int VALUES_PER_BAND = 1 << 18;

  private final Dataset dataset;
  private final Slice slice;
  private final HdfBackingStorage storage;

  /** The dataset's own lengths, which may fall short of its dimensions'. */
  private final int[] extent;

  /** The lengths of a chunk. A dataset that has no chunks is written all at once, or not at all. */
  private final int[] chunk;

  private double[] band = {};
  private int takenOfBand;
  private long valuesFetched;

  Hdf5Cursor(Dataset dataset, Slice slice, HdfBackingStorage storage) {
    this.dataset = dataset;
    this.slice = slice;
    this.storage = storage;
    extent = dataset.getDimensions();
    chunk = dataset instanceof ChunkedDataset chunked ? chunked.getChunkDimensions() : extent;
  }

  @Override
  public double[] next(int count) throws IOException {
    double[] values = new double[count];
    for (int done = 0; done < count; ) {
      if (takenOfBand == band.length) {
        if (valuesFetched == slice.size()) {
          throw new NoSuchElementException(dataset.getName() + " has no values left");
        }
        band = Hdf5Storage.guarded(() -> read(nextBand()));
        valuesFetched += band.length;
        takenOfBand = 0;
      }
      int length = Math.min(count - done, band.length - takenOfBand);
      System.arraycopy(band, takenOfBand, values, done, length);
      takenOfBand += length;
      done += length;
    }
    return values;
  }

  private Slice nextBand() {
    for (int axis = 0; axis < extent.length; axis++) {
      int length = slice.shape()[axis];
      if (length > 1) {
        long valuesPerEntry = slice.size() / length;
        int step = dataset instanceof ChunkedDataset ? chunk[axis] : 1;
        long entries = step * Math.max(1, VALUES_PER_BAND / valuesPerEntry / step);
        int first = (int) (valuesFetched / valuesPerEntry);
        return slice.with(axis, first, (int) Math.min(entries, length - first));
      }
    }
    return slice;
  }

  private double[] read(Slice box) {
    List<Slice> written = writtenParts(box.within(new Slice(new int[extent.length], extent)));
    if (written.stream().mapToLong(Slice::size).sum() == box.size()) {
      return stored(box);
    }
    double[] values = new double[Math.toIntExact(box.size())];
    Arrays.fill(values, Packing.UNWRITTEN);
    for (Slice part : written) {
      double[] stored = stored(part);
      for (int n = 0; n < stored.length; n++) {
        values[(int) box.indexOf(part.entriesOf(n))] = stored[n];
      }
    }
    return values;
  }

  private double[] stored(Slice box) {
    int size = Math.toIntExact(box.size());
    if (dataset.isScalar() || dataset instanceof CompactDataset) {
      double[] all = doubles(dataset.getDataFlat());
      Slice whole = new Slice(new int[extent.length], extent);
      double[] values = new double[size];
      Arrays.setAll(values, n -> all[(int) whole.indexOf(box.entriesOf(n))]);
      return values;
    }
    long[] start = Arrays.stream(box.start()).asLongStream().toArray();
    ByteBuffer bytes = ((DatasetBase) dataset).getSliceDataBuffer(start, box.shape());
    return doubles(DatasetReader.readDataset(dataset.getDataType(), bytes, size, storage));
  }

  private int[] chunkOf(int[] entries) {
    int[] numbers = new int[entries.length];
    Arrays.setAll(numbers, axis -> entries[axis] / chunk[axis]);
    return numbers;
  }

  /** The box, in the grid of chunks, that holds a box of values. */
  private Slice chunksOf(Slice box) {
    int[] first = chunkOf(box.start());
    int[] last = chunkOf(box.entriesOf(box.size() - 1));
    int[] counts = new int[first.length];
    Arrays.setAll(counts, axis -> last[axis] - first[axis] + 1);
    return new Slice(first, counts);
  }

  private List<Slice> writtenParts(Slice box) {
    if (dataset.isEmpty() || box.size() == 0) {
      return List.of();
    }
    if (!(dataset instanceof ChunkedDataset chunked)) {
      return List.of(box);
    }
    Slice chunks = chunksOf(box);
    List<Slice> parts = new ArrayList<>();
    for (long n = 0; n < chunks.size(); n++) {
      int[] corner = chunks.entriesOf(n);
      Arrays.setAll(corner, axis -> corner[axis] * chunk[axis]);
      try {
        chunked.getRawChunkBuffer(corner);
        parts.add(box.within(new Slice(corner, chunk)));
      } catch (HdfException absent) {
        // The library has no other way to tell.
      }
    }
    return parts;
  }

  /** A number, or an array of numbers of any type. */
  static double[] doubles(Object data) {
    if (data instanceof Number number) {
      return new double[] {number.doubleValue()};
    }
    if (data instanceof double[] doubles) {
      return doubles;
    }
    double[] values = new double[Array.getLength(data)];
    if (data instanceof float[] floats) {
      Arrays.setAll(values, i -> floats[i]);
    } else {
      Arrays.setAll(values, i -> ((Number) Array.get(data, i)).doubleValue());
    }
    return values;
  }
}
