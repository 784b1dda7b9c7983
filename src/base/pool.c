#include "base/pool.h"

#include <stdlib.h>

static int64_t blocks_alive;

// Tasks on several threads allocate at once, each from its own context.
static void count_blocks(int change) {
#ifdef _OPENMP
#pragma omp atomic
#endif
  blocks_alive += change;
}

int64_t live_blocks(void) {
  return blocks_alive;
}

void pool_open(pool *owner) {
  owner->ring = (block){.older = &owner->ring, .newer = &owner->ring};
}

void pool_release_newer(pool *owner, uint64_t serial) {
  block *newest = owner->ring.older;
  while (newest != &owner->ring && newest->serial > serial) {
    block *older = newest->older;
    free(newest);
    count_blocks(-1);
    newest = older;
  }
  owner->ring.older = newest;
  newest->newer = &owner->ring;
}

void pool_close(pool *owner) {
  pool_release_newer(owner, 0);
}

void *pool_relink(block *header) {
  header->older->newer = header;
  header->newer->older = header;
  return header + 1;
}

void *pool_adopt(pool *owner, block *header) {
  *header = (block){.older = owner->ring.older,
                    .newer = &owner->ring,
                    .serial = ++owner->ring.serial};
  count_blocks(1);
  return pool_relink(header);
}

void pool_move_newer(pool *owner, uint64_t serial, pool *heir) {
  while (owner->ring.older != &owner->ring &&
         owner->ring.older->serial > serial) {
    block *header = owner->ring.older;
    owner->ring.older = header->older;
    header->older->newer = &owner->ring;
    count_blocks(-1);
    pool_adopt(heir, header);
  }
}

void release(void *items) {
  if (items == NULL) {
    return;
  }
  block *header = (block *)items - 1;
  header->older->newer = header->newer;
  header->newer->older = header->older;
  free(header);
  count_blocks(-1);
}
