package org.pointlaw.internal.cuda.driver;

import static jcuda.jcublas.cublasOperation.CUBLAS_OP_N;

import java.io.File;
import java.util.List;
import jcuda.Pointer;
import jcuda.jcublas.JCublas2;
import jcuda.jcublas.cublasHandle;
import jcuda.jcublas.cublasStatus;
import org.pointlaw.BackendUnavailableException;

/** Dense products by NVIDIA's library. */
public final class Cublas implements DenseProduct {
  private static final List<String> LIBRARIES =
      Platform.WINDOWS
          ? List.of("cublasLt64_12.dll", "cublas64_12.dll")
          : List.of("libcublasLt.so.12", "libcublas.so.12");

  private final Gpu gpu;
  private final cublasHandle handle = new cublasHandle();

  Cublas(Arena arena) {
    gpu = arena.gpu();
    gpu.makeCurrent();
    check("cublasCreate", JCublas2.cublasCreate(handle));
    arena.onClose(
        () -> {
          gpu.makeCurrent();
          check("cublasDestroy", JCublas2.cublasDestroy(handle));
        });
  }

  /** Loads the library from beside NVRTC or from the loader's path, and tells whether it could. */
  public static synchronized boolean isPresent(Nvrtc compiler) {
    try {
      LIBRARIES.stream()
          .map(name -> new File(compiler.folder(), name))
          .filter(File::isFile)
          .forEach(library -> System.load(library.getPath()));
      JCublas2.initialize();
      return true;
    } catch (LinkageError absent) {
      return false;
    }
  }

  /** cuBLAS reads by column, and so sees each matrix transposed: it is asked for b a. */
  @Override
  public void multiply(Matrix a, Matrix b, Matrix product) {
    gpu.makeCurrent();
    check(
        "cublasDgemm",
        JCublas2.cublasDgemm(
            handle,
            CUBLAS_OP_N,
            CUBLAS_OP_N,
            product.columns(),
            product.rows(),
            a.columns(),
            Pointer.to(new double[] {1}),
            b.values().pointer(),
            b.stride(),
            a.values().pointer(),
            a.stride(),
            Pointer.to(new double[] {0}),
            product.values().pointer(),
            product.stride()));
  }

  private static void check(String function, int status) {
    if (status != cublasStatus.CUBLAS_STATUS_SUCCESS) {
      throw new BackendUnavailableException(
          "cuBLAS failed in " + function + " with " + cublasStatus.stringFor(status) + ".",
          "Check the GPU and its free memory with nvidia-smi, or use --backend cpu.");
    }
  }
}
