// One kernel for each planted fault. Every test here ends normally, as a program that swallowed
// the error would, and test-emulator checks that the run fails all the same.
#include "tests/gpu.h"

namespace tests {
namespace {

// The body sees 64 zeros in `a`, 64 unwritten ints in `fresh`, and `one`, which hides constants
// from the compiler. It runs in one block of 64 threads, with 256 bytes of dynamic shared memory.
void checkFails(int error, const std::string& body) {
  const Program program("KERNEL planted(int* a, int* fresh, int one) {" + body + "}");
  const Array<int> a{std::vector<int>(64)}, fresh(64);
  CHECK_EQUAL(program.launch("planted", {1, 64, 256}, a, fresh, 1), error);
  CHECK_EQUAL(cuCtxSynchronize(), error);
}

void checkRejected(const std::string& source) {
  const Context context;
  void* module = nullptr;
  CHECK_EQUAL(cuModuleLoadData(&module, compile(source).c_str()), CUDA_ERROR_INVALID_PTX);
}

}  // namespace

#define IN_THREAD(x) "kernel planted, block .0,0,0., thread ." #x ",0,0., PTX line [0-9]+: "

FAULT_TEST(globalWritePastTheEnd, IN_THREAD(63) "out-of-bounds write of 4 bytes at offset 256 ") {
  checkFails(CUDA_ERROR_ILLEGAL_ADDRESS, "a[TID + 1] = 1;");
}

FAULT_TEST(globalReadBeforeTheStart, IN_THREAD(0) "out-of-bounds read of 4 bytes at offset -4 ") {
  checkFails(CUDA_ERROR_ILLEGAL_ADDRESS, "fresh[TID] = a[int(TID) - 1];");
}

FAULT_TEST(nullPointer, IN_THREAD(0) "out-of-bounds write of 4 bytes at 0x0,") {
  checkFails(CUDA_ERROR_ILLEGAL_ADDRESS, "*(int*)(size_t)a[0] = 1;");
}

FAULT_TEST(sharedOverrunTowardsItsNeighbour,
           IN_THREAD(63) "out-of-bounds write .* shared variable") {
  checkFails(CUDA_ERROR_ILLEGAL_ADDRESS,
             "__shared__ int s[64], t[64]; t[TID] = 0; s[TID + one] = 1; __syncthreads();"
             "a[0] = s[one] + t[one];");
}

FAULT_TEST(dynamicSharedOverrun, IN_THREAD(32) "out-of-bounds write .* dynamic shared memory") {
  checkFails(CUDA_ERROR_ILLEGAL_ADDRESS, "extern __shared__ double s[]; s[TID] = 1;");
}

FAULT_TEST(localOverrun, IN_THREAD(8) "out-of-bounds write .* local variable") {
  checkFails(CUDA_ERROR_ILLEGAL_ADDRESS, "int l[8] = {}; l[TID] = 1; a[TID] = l[one];");
}

FAULT_TEST(misalignedGlobal, IN_THREAD(0) "misaligned write of 8 bytes") {
  checkFails(CUDA_ERROR_MISALIGNED_ADDRESS, "*(double*)(a + one) = 1;");
}

FAULT_TEST(misalignedSharedVector, IN_THREAD(0) "misaligned write of 16 bytes") {
  checkFails(CUDA_ERROR_MISALIGNED_ADDRESS,
             "extern __shared__ int s[]; *(int4*)(s + 2 * one) = *(int4*)a;");
}

FAULT_TEST(misalignedLocal, IN_THREAD(0) "misaligned read of 8 bytes") {
  checkFails(CUDA_ERROR_MISALIGNED_ADDRESS,
             "int l[8] = {}; l[one] = 1; a[0] = *(double*)(l + one);");
}

FAULT_TEST(unwrittenGlobal, IN_THREAD(5) "read of 4 bytes meets unwritten memory at offset 20 ") {
  checkFails(CUDA_ERROR_LAUNCH_FAILED, "if (TID != 5) fresh[TID] = 1; a[TID] = fresh[TID * one];");
}

FAULT_TEST(atomicOnUnwrittenGlobal, IN_THREAD(0) "atomic update of 4 bytes meets unwritten") {
  checkFails(CUDA_ERROR_LAUNCH_FAILED, "atomicAdd(fresh, 1);");
}

FAULT_TEST(unwrittenShared, IN_THREAD(40) "read .* unwritten .* shared variable") {
  checkFails(CUDA_ERROR_LAUNCH_FAILED,
             "__shared__ int s[64]; if (TID < 40) s[TID] = one; __syncthreads(); a[TID] = s[TID];");
}

FAULT_TEST(sharedLeftByAnotherBlock, "block .1,0,0.* unwritten .* dynamic shared memory") {
  const Program program(R"(KERNEL planted(int* out) {
    extern __shared__ int s[];
    if (blockIdx.x == 0) s[0] = 1;
    __syncthreads();
    *out = s[0];
  })");
  CHECK_EQUAL(program.launch("planted", {2, 1, 4}, Array<int>(1)), CUDA_ERROR_LAUNCH_FAILED);
}

FAULT_TEST(unwrittenLocal, IN_THREAD(0) "read .* unwritten .* local variable") {
  checkFails(CUDA_ERROR_LAUNCH_FAILED, "int l[8]; l[one] = a[0]; a[TID] = l[2 * one];");
}

FAULT_TEST(barrierThatSomeSkip, IN_THREAD(48) "divergent barrier: .* has exited") {
  checkFails(CUDA_ERROR_ILLEGAL_INSTRUCTION, "if (TID < 48) __syncthreads(); a[TID] = 1;");
}

FAULT_TEST(barriersInBothBranches, IN_THREAD(32) "divergent barrier: .* waits at PTX line") {
  checkFails(CUDA_ERROR_ILLEGAL_INSTRUCTION,
             "if (TID < 32) __syncthreads(); else a[TID] = __syncthreads_or(one);");
}

FAULT_TEST(maskNamesAnAbsentLane, IN_THREAD(0) "divergent warp: mask 0xffffffff names lane 16") {
  checkFails(CUDA_ERROR_ILLEGAL_INSTRUCTION, "if (TID < 16) a[TID] = __shfl_sync(~0u, one, 0);");
}

FAULT_TEST(maskLeavesOutTheCaller, IN_THREAD(8) "divergent warp: mask 0xff leaves out") {
  checkFails(CUDA_ERROR_ILLEGAL_INSTRUCTION, "a[TID] = __shfl_sync(0xff, one, 0);");
}

FAULT_TEST(shuffleFromOutsideTheMask, IN_THREAD(7) "divergent warp: shuffle from lane 8") {
  checkFails(CUDA_ERROR_ILLEGAL_INSTRUCTION,
             "if (TID < 8) a[TID] = __shfl_down_sync(0xff, TID, 1);");
}

FAULT_TEST(readRacesWithWrite, IN_THREAD(32) "race: read .* since the write by thread 0 ") {
  checkFails(CUDA_ERROR_LAUNCH_FAILED,
             "extern __shared__ int s[]; s[TID] = TID; __syncwarp(); a[TID] = s[TID % 32];");
}

FAULT_TEST(writeRacesWithReadInOneWarp, IN_THREAD(0) "race: write .* since the read by thread 1 ") {
  checkFails(CUDA_ERROR_LAUNCH_FAILED,
             "extern __shared__ int s[]; s[TID] = TID; __syncthreads(); s[TID] += s[TID ^ 1];");
}

FAULT_TEST(writeRacesWithWrite, IN_THREAD(1) "race: write .* since the write by thread 0 ") {
  checkFails(CUDA_ERROR_LAUNCH_FAILED, "extern __shared__ int s[]; s[0] = TID;");
}

FAULT_TEST(atomicRacesWithWrite, IN_THREAD(1) "race: atomic update .* write by thread 0 ") {
  checkFails(CUDA_ERROR_LAUNCH_FAILED,
             "extern __shared__ int s[]; if (TID == 0) s[0] = 0; atomicAdd(s, 1);");
}

FAULT_TEST(trapInstruction, IN_THREAD(33) "trap") {
  checkFails(CUDA_ERROR_LAUNCH_FAILED, "if (TID == 33) __trap();");
}

FAULT_TEST(unknownInstruction, "kernel planted, PTX line [0-9]+: unknown instruction in .pmevent") {
  checkRejected(R"(KERNEL planted() { asm volatile("pmevent 1;"); })");
}

FAULT_TEST(unknownModifier, "unknown instruction in .add.sat.s32") {
  checkRejected(R"(KERNEL planted(int* a) { asm("add.sat.s32 %0, %0, 1;" : "+r"(*a)); })");
}

FAULT_TEST(recursion, "unsupported recursion") {
  checkRejected(R"(__device__ int f(int n) { return n < 2 ? n : f(n - 1) + f(n - 2); }
                   KERNEL planted(int* a) { *a = f(*a); })");
}

FAULT_TEST(tooMuchStaticSharedMemory, "49156 bytes of static shared memory") {
  checkRejected("KERNEL planted(int* a) { __shared__ int s[12289]; s[*a] = a[1]; *a = s[TID]; }");
}

}  // namespace tests
