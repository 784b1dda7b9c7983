// A cycle lies within one biconnected component, or block. So the blocks'
// chordal subgraphs can be chosen apart.
#ifndef CHORDAL_SUBGRAPH_BLOCKS_H
#define CHORDAL_SUBGRAPH_BLOCKS_H

#include "subgraph/weighted.h"

// Block k has the edges edges[start[k] .. start[k + 1]), rising.
typedef struct {
  int count;
  int *start;
  int *edges;
} block_list;

// The blocks that `kept` does not have whole. O(n + m).
block_list find_open_blocks(context *ctx, const weighted_graph *w,
                            const bool *kept);

static inline int_list edges_of_block(const block_list *blocks, int k) {
  return (int_list){.items = blocks->edges + blocks->start[k],
                    .size = blocks->start[k + 1] - blocks->start[k]};
}

#endif
