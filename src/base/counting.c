#include "base/counting.h"

// Windows is left out of the vector kernels: GCC there misaligns their spills.
#if defined(__x86_64__) && defined(__GNUC__) &&                                \
    (__GNUC__ >= 8 || defined(__clang__))
#define HAS_POPCNT_KERNEL
#ifndef _WIN32
#define HAS_VECTOR_KERNELS
#include <immintrin.h>
#endif
#endif

static void count_portably(const word *set, const word *masks, int n_masks,
                           int words, int *counts) {
  for (int m = 0; m < n_masks; m++, masks += words) {
    counts[m] = bits_count_common(set, masks, words);
  }
}

#ifdef HAS_POPCNT_KERNEL
__attribute__((target("popcnt"))) static void
count_by_popcnt(const word *set, const word *masks, int n_masks, int words,
                int *counts) {
  for (int m = 0; m < n_masks; m++, masks += words) {
    int even = 0;
    int odd = 0;
    for (int i = 0; i < words; i += 2) {
      even += __builtin_popcountll(set[i] & masks[i]);
      odd += __builtin_popcountll(set[i + 1] & masks[i + 1]);
    }
    counts[m] = even + odd;
  }
}
#endif

#ifdef HAS_VECTOR_KERNELS
// Looks up each half byte's count (Mula, Kurz and Lemire, 2018).
__attribute__((target("avx2"))) static void
count_by_avx2(const word *set, const word *masks, int n_masks, int words,
              int *counts) {
  const __m256i table = _mm256_broadcastsi128_si256(
      _mm_setr_epi8(0, 1, 1, 2, 1, 2, 2, 3, 1, 2, 2, 3, 2, 3, 3, 4));
  const __m256i low_halves = _mm256_set1_epi8(0x0f);
  for (int m = 0; m < n_masks; m++, masks += words) {
    __m256i total = _mm256_setzero_si256();
    for (int i = 0; i < words; i += 4) {
      __m256i common =
          _mm256_and_si256(_mm256_loadu_si256((const void *)(set + i)),
                           _mm256_loadu_si256((const void *)(masks + i)));
      __m256i low = _mm256_and_si256(common, low_halves);
      __m256i high = _mm256_and_si256(_mm256_srli_epi16(common, 4), low_halves);
      __m256i by_byte = _mm256_add_epi8(_mm256_shuffle_epi8(table, low),
                                        _mm256_shuffle_epi8(table, high));
      total = _mm256_add_epi64(
          total, _mm256_sad_epu8(by_byte, _mm256_setzero_si256()));
    }
    __m128i halves = _mm_add_epi64(_mm256_castsi256_si128(total),
                                   _mm256_extracti128_si256(total, 1));
    counts[m] = (int)(_mm_cvtsi128_si64(halves) + _mm_extract_epi64(halves, 1));
  }
}

__attribute__((target("avx512f,avx512vpopcntdq"))) static void
count_by_avx512(const word *set, const word *masks, int n_masks, int words,
                int *counts) {
  for (int m = 0; m < n_masks; m++, masks += words) {
    __m512i total = _mm512_setzero_si512();
    for (int i = 0; i < words; i += BLOCK_WORDS) {
      __m512i common = _mm512_and_si512(_mm512_loadu_si512(set + i),
                                        _mm512_loadu_si512(masks + i));
      total = _mm512_add_epi64(total, _mm512_popcnt_epi64(common));
    }
    counts[m] = (int)_mm512_reduce_add_epi64(total);
  }
}
#endif

counting_kernel find_counting_kernel(const char *name) {
  const struct {
    const char *name;
    counting_kernel kernel;
    bool runs_here;
  } fastest_first[] = {
#ifdef HAS_VECTOR_KERNELS
      {"avx512", count_by_avx512, __builtin_cpu_supports("avx512vpopcntdq")},
      {"avx2", count_by_avx2, __builtin_cpu_supports("avx2")},
#endif
#ifdef HAS_POPCNT_KERNEL
      {"popcnt", count_by_popcnt, __builtin_cpu_supports("popcnt")},
#endif
      {"portable", count_portably, true}};
  for (size_t i = 0; i < sizeof fastest_first / sizeof fastest_first[0]; i++) {
    if (fastest_first[i].runs_here &&
        (strcmp(name, "auto") == 0 ||
         strcmp(name, fastest_first[i].name) == 0)) {
      return fastest_first[i].kernel;
    }
  }
  return NULL;
}

bit_matrix new_counting_matrix(context *ctx, int64_t rows, int columns) {
  int words =
      (words_for(columns) + BLOCK_WORDS - 1) / BLOCK_WORDS * BLOCK_WORDS;
  word *bits = NEW_ZEROED(ctx, word, rows * words + BLOCK_WORDS);
  size_t past_line = (uintptr_t)bits / sizeof(word) % BLOCK_WORDS;
  return (bit_matrix){.bits = bits + BLOCK_WORDS - past_line, .words = words};
}
