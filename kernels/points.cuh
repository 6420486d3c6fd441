// Points of the unit cube, as pure functions of their index. See the package "sampling".
#pragma once

#include "common.cuh"

// The top 52 bits as a number strictly between 0 and 1.
__device__ inline double toUnit(u64 bits) { return ((bits >> 12) + 0.5) * 0x1p-52; }

__device__ inline double midpoint(long long index, int count, int stride) {
  return (index * stride % count + 0.5) / count;
}

// The dimension of the doubled set from which a variant of a pair takes a coordinate of an input.
// See PickFreeze.java.
__device__ inline int pickedDimension(int variant, int dimension, int input) {
  return 2 * dimension + (variant == 1 || variant == 2 + input);
}

// Philox4x64-10, of Salmon, Moraes, Dror and Shaw (2011).
__device__ inline double philox(u64 seed, u64 index, int dimension) {
  constexpr u64 kFirstFactor = 0xD2E7470EE14C6C93, kSecondFactor = 0xCA5A826395121157;
  u64 a = 1 + dimension / 4, b = index, c = 0, d = 0;
  u64 firstKey = seed, secondKey = 0;
  for (int round = 0; round < 10; round++) {
    const u64 nextA = __umul64hi(kSecondFactor, c) ^ b ^ firstKey;
    const u64 nextC = __umul64hi(kFirstFactor, a) ^ d ^ secondKey;
    b = kSecondFactor * c;
    d = kFirstFactor * a;
    a = nextA;
    c = nextC;
    firstKey += 0x9E3779B97F4A7C15;
    secondKey += 0xBB67AE8584CAA73B;
  }
  const int word = dimension % 4;
  return toUnit(word == 0 ? a : word == 1 ? b : word == 2 ? c : d);
}

// Sobol points with Owen's nested scrambling, dealt in turn from several scramblings.
struct Sobol {
  int replicates;
  int bits;
  const u64* directions;  // By dimension and bit.
  const u64* keys;        // By dimension and replicate, as are the shifts.
  const u64* shifts;

  // Output n of SplitMix64.
  __device__ static u64 hash(u64 key, u64 n) {
    u64 z = key + (n + 1) * 0x9E3779B97F4A7C15;
    z = (z ^ (z >> 30)) * 0xBF58476D1CE4E5B9;
    z = (z ^ (z >> 27)) * 0x94D049BB133111EB;
    return z ^ (z >> 31);
  }

  // Flips each digit by a hash of the digits before it, and appends 32 random ones.
  __device__ static u64 scramble(unsigned digits, u64 key) {
    const u64 path = 1ull << 32 | digits;
    u64 flips = hash(key, path) >> 32;
#pragma unroll 1
    for (int depth = 0; depth < 32; depth++) {
      flips |= (hash(key, path >> (32 - depth)) & 1ull << 63) >> depth;
    }
    return path << 32 ^ flips;
  }

  __device__ double at(long long index, int dimension) const {
    unsigned digits = 0;
    for (unsigned rest = index / replicates; rest != 0; rest &= rest - 1) {
      digits ^= directions[dimension * bits + __ffs(rest) - 1];
    }
    const int scrambling = dimension * replicates + index % replicates;
    return toUnit(scramble(digits, keys[scrambling]) ^ shifts[scrambling]);
  }
};
