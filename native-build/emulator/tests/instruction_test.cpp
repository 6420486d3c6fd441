// Single instructions at their edges, against values worked out from the PTX ISA.
#include "tests/gpu.h"

namespace tests {
namespace {

// The code leaves its result in one of r (32 bits), d (64 bits) and p (a predicate).
struct Example {
  const char* code;
  uint64_t expected;
};

void checkExamples(const std::vector<Example>& examples) {
  std::string source = "KERNEL run(unsigned long long* out) {\n";
  for (const Example& example : examples) {
    source += R"(asm volatile("{ .reg .b32 r; .reg .b64 d, w; .reg .b16 h, k; .reg .pred p;"
                              "mov.b32 r, 0; mov.b64 d, 0; mov.pred p, 0; )" +
              std::string(example.code) +
              R"(; @p mov.b32 r, 1; cvt.u64.u32 w, r; or.b64 %0, d, w; }" : "=l"(*out++));)" + "\n";
  }
  const Program program(source + "}");
  const Array<uint64_t> out(examples.size());
  CHECK_OK(program.launch("run", {1, 1}, out));
  const std::vector<uint64_t> results = out.read();
  for (size_t i = 0; i < examples.size(); ++i) {
    checkEqual(results[i], examples[i].expected, examples[i].code, __LINE__);
  }
}

}  // namespace

TEST(integerArithmetic) {
  checkExamples({
      {"add.s32 r, 0x7fffffff, 1", 0x8000'0000},
      {"sub.u64 d, 0, 1", ~0ull},
      {"mul.hi.u32 r, 0xffffffff, 0xffffffff", 0xffff'fffe},
      {"mul.hi.s32 r, -2, 3", 0xffff'ffff},
      {"mul.hi.u64 d, -1, 16", 15},
      {"mul.hi.s64 d, -1, 16", ~0ull},
      {"mul.wide.s32 d, -65536, 65536", 0xffff'ffff'0000'0000},
      {"mul.wide.u16 r, 65535, 65535", 0xfffe'0001},
      {"mad.wide.u32 d, 0x80000000, 4, 5", 0x2'0000'0005},
      {"mad.lo.s32 r, -3, 4, 20", 8},
      {"div.s32 r, -7, 2", 0xffff'fffd},
      {"div.s32 r, 0x80000000, -1", 0x8000'0000},
      {"div.u64 d, -1, 0x100000000", 0xffff'ffff},
      {"rem.s32 r, -7, 2", 0xffff'ffff},
      {"rem.u64 d, -1, 10", 5},
      {"min.s32 r, -1, 1", 0xffff'ffff},
      {"min.u32 r, -1, 1", 1},
      {"max.s64 d, -1, 1", 1},
      {"abs.s32 r, -5", 5},
      {"add.cc.u32 r, -1, 1; addc.u32 r, 2, 3", 6},
      {"sub.cc.u64 w, 0, 1; subc.u64 d, 5, 3", 1},
      {"mad.lo.cc.u32 r, -1, 1, 1; madc.hi.u32 r, -1, 4, 10", 14},
      {"setp.lt.s32 p, -1, 0", 1},
      {"setp.lt.u32 p, -1, 0", 0},
      {"set.gt.u32.s32 r, 2, 1", 0xffff'ffff},
  });
}

TEST(bitOperations) {
  checkExamples({
      {"shl.b32 r, 1, 32", 0},
      {"shl.b64 d, 1, 64", 0},
      {"shr.s32 r, -8, 100", 0xffff'ffff},
      {"shr.u32 r, -8, 1", 0x7fff'fffc},
      {"shr.u64 d, -1, 64", 0},
      {"brev.b32 r, 6", 0x6000'0000},
      {"brev.b64 d, 1", 1ull << 63},
      {"clz.b32 r, 0", 32},
      {"clz.b64 r, 255", 56},
      {"popc.b32 r, -1", 32},
      {"popc.b64 r, -2", 63},
      {"bfind.u32 r, 0", 0xffff'ffff},
      {"bfind.s32 r, -9", 3},
      {"bfind.shiftamt.u32 r, 16", 27},
      {"bfe.u32 r, 0xabcd, 4, 8", 0xbc},
      {"bfe.s32 r, 0xabcd, 4, 8", 0xffff'ffbc},
      {"bfe.s32 r, 0x80000000, 28, 8", 0xffff'fff8},
      {"bfe.u64 d, -1, 60, 8", 15},
      {"bfi.b32 r, 0x12, 0xffff, 4, 8", 0xf12f},
      {"bfi.b64 d, 3, 4, 32, 32", 0x3'0000'0004},
      {"prmt.b32 r, 0x33221100, 0x77665544, 0x0527", 0x0055'2277},
      {"prmt.b32 r, 0x80, 0, 0x1908", 0x0000'80ff},
      {"shf.l.wrap.b32 r, 0xa0000000, 0xb, 36", 0xba},
      {"shf.r.clamp.b32 r, 1, 2, 40", 2},
      {"shf.r.wrap.b32 r, 0x10, 0xb, 4", 0xb000'0001},
      {"lop3.b32 r, 0xf0, 0xcc, 0xaa, 0x1a", 0x1a},
      {"mov.b64 d, 0x500000007; mov.b64 {_, r}, d; mov.b64 d, 0", 5},
      {"mov.b16 h, -1; mov.b16 k, 2; mov.b32 r, {h, k}", 0x2'ffff},
      {"mov.pred p, -1; not.pred p, p", 0},
  });
}

TEST(conversions) {
  checkExamples({
      {"cvt.s64.s32 d, -2", ~1ull},
      {"cvt.u64.u32 d, -2", 0xffff'fffe},
      {"mov.b32 r, 0x180; cvt.s32.s8 r, r", 0xffff'ff80},
      {"cvt.rni.s32.f32 r, 0f40200000", 2},                    // 2.5
      {"cvt.rmi.s32.f32 r, 0fC0200000", 0xffff'fffd},          // -2.5
      {"cvt.rzi.u32.f32 r, 0fC0200000", 0},                    // -2.5
      {"cvt.rzi.s32.f64 r, 0d4270000000000000", 0x7fff'ffff},  // 2^40
      {"cvt.rzi.s32.f32 r, 0f7FC00000", 0},                    // NaN
      {"cvt.rzi.s64.f64 d, 0d7FF8000000000000", 1ull << 63},   // NaN
      {"cvt.rn.f32.u32 r, 0xffffffff", 0x4f80'0000},
      {"cvt.rz.f32.u32 r, 0xffffffff", 0x4f7f'ffff},
      {"cvt.rn.f64.u64 d, -1", 0x43f0'0000'0000'0000},
      {"cvt.rp.f32.f64 r, 0d3FF0000000000001", 0x3f80'0001},  // 1 + 2^-52
      {"cvt.sat.f32.f32 r, 0f40200000", 0x3f80'0000},
  });
}

TEST(roundingAndSpecialValues) {
  checkExamples({
      {"add.rp.f32 r, 0f3F800000, 0f00800000", 0x3f80'0001},  // 1 + 2^-126
      {"sub.rz.f32 r, 0f3F800000, 0f00800000", 0x3f7f'ffff},
      {"sub.f32 r, 0f3F800000, 0f00800000", 0x3f80'0000},
      {"div.rm.f32 r, 0f3F800000, 0f40400000", 0x3eaa'aaaa},  // 1 / 3
      {"div.rn.f32 r, 0f3F800000, 0f40400000", 0x3eaa'aaab},
      {"fma.rn.f32 r, 0f3F800001, 0f3F800001, 0fBF800002", 0x2880'0000},  // 2^-46, if fused
      {"mul.f32 r, 0f00800000, 0f3F000000", 0x0040'0000},                 // 2^-126 / 2
      {"mul.ftz.f32 r, 0f00800000, 0f3F000000", 0},
      {"min.f32 r, 0f00000000, 0f80000000", 0x8000'0000},
      {"max.f32 r, 0f80000000, 0f00000000", 0},
      {"rcp.approx.ftz.f64 d, 0d4008000000000001", 0x3fd5'5555'0000'0000},
      {"setp.ne.f32 p, 0f7FC00000, 0f00000000", 0},
      {"setp.neu.f32 p, 0f7FC00000, 0f00000000", 1},
      {"setp.geu.f32 p, 0f7FC00000, 0f00000000", 1},
      {"testp.finite.f32 p, 0f7F800000", 0},
  });
}

TEST(switchTable) {
  const Program program(R"(KERNEL choose(int* out) {
    asm volatile("{ table: .branchtargets A, B, C; brx.idx %1, table;"
                 "A: mov.b32 %0, 10; bra END; B: mov.b32 %0, 20; bra END; C: mov.b32 %0, 30; END: }"
                 : "=r"(out[TID]) : "r"(TID % 3));
  })");
  const Array<int> out(5);
  CHECK_OK(program.launch("choose", {1, 5}, out));
  CHECK_EQUAL(out.read(), std::vector{10, 20, 30, 10, 20});
}

}  // namespace tests
