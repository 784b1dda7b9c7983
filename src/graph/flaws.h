// Whether some bags and the links between them make a tree decomposition.
#ifndef CHORDAL_GRAPH_FLAWS_H
#define CHORDAL_GRAPH_FLAWS_H

#include "graph/graph.h"

typedef struct {
  int_list members; // of one bag after another; a repeat in a bag does no harm
  int_list sizes;
  int_list links; // pairs of bags
} linked_bags;

// In the order in which they are sought, with what the witness is.
typedef enum {
  NO_FLAW,
  FLAW_CYCLE,      // the two bags of a link that closes it
  FLAW_NO_BAG,     // a vertex
  FLAW_BAGS_APART, // a vertex
  FLAW_BARE_EDGE   // its two ends
} flaw_kind;

typedef struct {
  flaw_kind kind;
  int witness[2];
} flaw;

// The bags may make a forest, and hold vertices below n. A null `g` has no
// edge. Linear in the bags and the graph.
flaw find_flaw(context *ctx, int n, const graph *g, const linked_bags *bags);

#endif
