// Kernels that count the common members of bitsets, chosen at run time.
#ifndef CHORDAL_BASE_COUNTING_H
#define CHORDAL_BASE_COUNTING_H

#include "base/bitset.h"

// Kernels read sets in blocks of this many words.
enum { BLOCK_WORDS = 8 };

// Sets counts[i] to the size of the intersection of `set` with the i-th of
// `n_masks` consecutive masks. `words` is a multiple of BLOCK_WORDS.
typedef void (*counting_kernel)(const word *set, const word *masks, int n_masks,
                                int words, int *counts);

// The kernel of that name, or the fastest for "auto". Null if this processor
// has no such kernel. The names are "portable", "popcnt", "avx2" and "avx512".
counting_kernel find_counting_kernel(const char *name);

// Zeroed rows that kernels can read, each starting on a cache line.
bit_matrix new_counting_matrix(context *ctx, int64_t rows, int columns);

#endif
