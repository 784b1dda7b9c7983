// Pools, which own blocks from malloc() and free them together.
#ifndef CHORDAL_BASE_POOL_H
#define CHORDAL_BASE_POOL_H

#include <stdint.h>

// The header of an allocation, and a link in its owner's ring.
typedef struct block {
  struct block *older;
  struct block *newer;
  uint64_t serial;
  uint64_t padding; // keeps the payload aligned as malloc() aligns it
} block;

// The ring's own header holds the serial number of the newest block. A pool
// points to itself, so it must not be copied.
typedef struct {
  block ring;
} pool;

void pool_open(pool *owner);
void pool_close(pool *owner);

// Takes over a new block, and gives its payload.
void *pool_adopt(pool *owner, block *header);

// Mends the ring round a block that realloc() has moved, and gives its payload.
void *pool_relink(block *header);

void pool_release_newer(pool *owner, uint64_t serial);

// Gives another pool those blocks instead.
void pool_move_newer(pool *owner, uint64_t serial, pool *heir);

// Frees one block early, given its payload. Null is allowed.
void release(void *items);

// Blocks alive in all pools, for tests of leaks.
int64_t live_blocks(void);

#endif
