// The stored form of a dynamic graph, which does not depend on the forest's
// layout. Every vertex has an id that is never reused; ids rise with position.
// The journal lists pairs of ids, and each entry flips its edge.
#ifndef CHORDAL_DYNAMIC_RECORD_H
#define CHORDAL_DYNAMIC_RECORD_H

#include "base/random.h"
#include "graph/graph.h"

// A record's checksum is the exclusive or of these over its vertices and its
// journal, so each change updates it in constant time.
static inline int vertex_checksum(int id, const char *name) {
  uint64_t hash = scramble((uint64_t)id);
  for (; *name != '\0'; name++) {
    hash = scramble(hash + (unsigned char)*name);
  }
  return (int)(hash >> 33);
}

static inline int edge_checksum(int a, int b) {
  uint64_t high = (uint32_t)max_int(a, b);
  return (int)(scramble(high << 32 | (uint32_t)min_int(a, b)) >> 33);
}

// The graph on positions that the journal leaves. Ends the call with a
// "damaged" error unless the ids are positive and rising, every edge left joins
// two of them, and the graph is chordal.
graph replay_journal(context *ctx, const int_list *ids,
                     const int_list *journal);

#endif
