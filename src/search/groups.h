// A few groups of vertices, each of which stays together.
#ifndef CHORDAL_SEARCH_GROUPS_H
#define CHORDAL_SEARCH_GROUPS_H

#include "base/int_list.h"

enum { MOST_GROUPS = 18 };

// A set of groups: bit g stands for group g.
typedef uint32_t group_set;

static inline group_set only_group(int g) {
  return (group_set)1 << g;
}

// Group g is members[start[g] .. start[g + 1]), all continuous or all not. The
// first `n_discrete` groups are those that are not.
typedef struct {
  int count;
  int n_discrete;
  int start[MOST_GROUPS + 1];
  int *members;
} vertex_groups;

static inline int_list members_of_groups(const vertex_groups *groups, int first,
                                         int end) {
  return (int_list){.items = groups->members + groups->start[first],
                    .size = groups->start[end] - groups->start[first]};
}

#endif
