// Variables that lie in the same cliques of a subtree can move as one group. So
// a piece has few groups, however large its cliques are.
#include "select/subtrees.h"

#include <math.h>

#include "data/cells.h"
#include "select/cutting.h"
#include "select/piece.h"

enum { MOST_PIECE_GROUPS = 10, MOST_VARIABLES = 256, REMEMBERED = 1 << 16 };

struct subtree_search {
  current_model *model;
  set_scorer *sets;
  random_stream *random;
  uint64_t *solved; // hashes of pieces that are known to be at their best
  double *costs;

  cutting cuts;
  int most_groups; // for a piece of more variables than can be apart
  int variables[MOST_VARIABLES];
  int n_variables;
  int *group_of; // by variable; NONE outside the piece
  int n_groups;
};

subtree_search *new_subtree_search(context *ctx, current_model *m,
                                   set_scorer *sets, random_stream *random) {
  subtree_search *s = NEW_ZEROED(ctx, subtree_search, 1);
  s->model = m;
  s->sets = sets;
  s->random = random;
  s->solved = NEW_ZEROED(ctx, uint64_t, REMEMBERED);
  s->costs = NEW(ctx, double, 1 << MOST_PIECE_GROUPS);
  s->group_of = new_filled(ctx, m->p + 1, NONE);
  return s;
}

// Discrete, constant or continuous: no group mixes them.
enum { KINDS = 3 };
static int kind_of(const dataset *data, int v) {
  return is_continuous(data, v) ? 2 : is_constant(data, v);
}

// Adds the clique, which splits the groups that it has only a part of, unless
// that would pass both limits.
static bool take_clique(void *search, const int *members, int size) {
  subtree_search *s = search;
  const dataset *data = s->model->space->data;
  // New variables count as groups past the last, one for each kind.
  int inside[MOST_PIECE_GROUPS + KINDS] = {0};
  int sizes[MOST_PIECE_GROUPS + KINDS] = {0};
  int n_variables = s->n_variables;
  for (int i = 0; i < s->n_variables; i++) {
    sizes[s->group_of[s->variables[i]]]++;
  }
  for (int i = 0; i < size; i++) {
    int v = members[i];
    if (v != s->model->p) {
      bool is_new = s->group_of[v] == NONE;
      inside[is_new ? MOST_PIECE_GROUPS + kind_of(data, v) : s->group_of[v]]++;
      n_variables += is_new;
    }
  }
  int target[MOST_PIECE_GROUPS + KINDS];
  int n_groups = s->n_groups;
  for (int g = 0; g < MOST_PIECE_GROUPS + KINDS; g++) {
    target[g] = inside[g] > 0 && inside[g] != sizes[g] ? n_groups++ : g;
  }
  if ((n_variables > MOST_PIECE_GROUPS && n_groups > s->most_groups) ||
      n_variables > MOST_VARIABLES) {
    return false;
  }
  for (int i = 0; i < size; i++) {
    int v = members[i];
    if (v != s->model->p && s->group_of[v] == NONE) {
      s->variables[s->n_variables++] = v;
      s->group_of[v] = target[MOST_PIECE_GROUPS + kind_of(data, v)];
    } else if (v != s->model->p) {
      s->group_of[v] = target[s->group_of[v]];
    }
  }
  s->n_groups = n_groups;
  return true;
}

// Frees random variables from their groups, while there is room for more.
static void split_groups(subtree_search *s) {
  int sizes[MOST_PIECE_GROUPS] = {0};
  for (int i = 0; i < s->n_variables; i++) {
    sizes[s->group_of[s->variables[i]]]++;
  }
  while (s->n_groups < min_int(MOST_PIECE_GROUPS, s->n_variables)) {
    int v = s->variables[random_below(s->random, s->n_variables)];
    if (sizes[s->group_of[v]] > 1) {
      sizes[s->group_of[v]]--;
      s->group_of[v] = s->n_groups++;
    }
  }
}

// Numbers the groups afresh, the continuous ones last.
static void list_groups(subtree_search *s, variable_groups *groups) {
  const dataset *data = s->model->space->data;
  int size = 0;
  for (int kind = 0; kind < 2; kind++) {
    groups->n_discrete = groups->count;
    for (int g = 0; g < s->n_groups; g++) {
      for (int i = 0; i < s->n_variables; i++) {
        int v = s->variables[i];
        if (s->group_of[v] == g && is_continuous(data, v) == (kind == 1)) {
          groups->members[size++] = v;
        }
      }
      if (size > groups->start[groups->count]) {
        groups->start[++groups->count] = size;
      }
    }
  }
  for (int g = 0; g < groups->count; g++) {
    for (int i = groups->start[g]; i < groups->start[g + 1]; i++) {
      s->group_of[groups->members[i]] = g;
    }
  }
}

// The groups that hold the first `count` members of clique k.
static group_set groups_at(const subtree_search *s, int k, int count) {
  group_set set = 0;
  for (int i = 0; i < count; i++) {
    int g = s->group_of[clique_members(&s->cuts.tree, k)[i]];
    set |= g == NONE ? 0 : only_group(g);
  }
  return set;
}

static void keep_boundary(const subtree_search *s, piece *part) {
  for (int i = 0; i < s->cuts.boundary.size; i++) {
    int k = s->cuts.boundary.items[i];
    keep_clique(part, groups_at(s, k, s->cuts.tree.separator_size[k]));
  }
}

// It does not depend on how the groups are numbered.
static uint64_t hash_piece(const subtree_search *s, const piece *part) {
  uint64_t own[MOST_PIECE_GROUPS];
  uint64_t hash = 0;
  for (int g = 0; g < part->groups.count; g++) {
    int_list members = members_of_groups(&part->groups, g, g + 1);
    own[g] = scramble(set_hash(members.items, members.size));
    hash += own[g];
    for (int h = 0; h < g; h++) {
      hash += (part->keep[g] & only_group(h)) ? scramble(own[g] + own[h]) : 0;
    }
  }
  for (int i = 0; i < s->cuts.cliques.size; i++) {
    hash += scramble(
        ~set_hash(clique_members(&s->cuts.tree, s->cuts.cliques.items[i]),
                  clique_size(&s->cuts.tree, s->cuts.cliques.items[i])));
  }
  return hash;
}

// Tables that have more cells than there are observations seldom pay.
static double most_cells_tried(const subtree_search *s, const piece *part) {
  const dataset *data = s->model->space->data;
  double most = data->total / 2;
  for (int i = 0; i < s->cuts.cliques.size; i++) {
    int k = s->cuts.cliques.items[i];
    double n_cells = 4;
    for (group_set left = groups_at(s, k, clique_size(&s->cuts.tree, k));
         left != 0; left &= left - 1) {
      int g = word_lowest(left);
      int_list members = members_of_groups(&part->groups, g, g + 1);
      n_cells *= count_possible_cells(data, &members);
    }
    most = fmax(most, n_cells);
  }
  return most;
}

static double current_cost(const subtree_search *s) {
  double cost = 0;
  for (int i = 0; i < s->cuts.cliques.size; i++) {
    int k = s->cuts.cliques.items[i];
    cost += s->costs[groups_at(s, k, clique_size(&s->cuts.tree, k))];
    if (parent_within(&s->cuts, k) != NONE) {
      cost -= s->costs[groups_at(s, k, s->cuts.tree.separator_size[k])];
    }
  }
  return cost;
}

// The costs of all subsets cannot see every linear relation within a group.
static bool is_regular(const subtree_search *s, const piece *part) {
  bool regular = true;
  for (int g = 0; g < part->groups.count; g++) {
    group_set clique = part->parents[g] | only_group(g);
    regular &= clique < only_group(part->groups.n_discrete) ||
               isfinite(union_cost(s->sets, &part->groups, clique));
  }
  return regular;
}

static void resolve_piece(context *ctx, subtree_search *s) {
  int members[MOST_VARIABLES];
  piece part = {.groups = {.members = members}, .costs = s->costs};
  split_groups(s);
  list_groups(s, &part.groups);
  keep_boundary(s, &part);
  uint64_t hash = hash_piece(s, &part);
  if (s->solved[hash % REMEMBERED] == hash) {
    return;
  }
  double best =
      solve_piece(ctx, &part, s->model, s->sets, most_cells_tried(s, &part));
  double fall = current_cost(s) - best;
  if (isfinite(fall) && fall > LEAST_GAIN && is_regular(s, &part)) {
    adopt_solution(&part, s->model);
  } else {
    s->solved[hash % REMEMBERED] = hash;
  }
}

void resolve_subtrees(context *ctx, subtree_search *s) {
  scope scratch = scope_open(ctx);
  s->cuts = start_cutting(ctx, s->model, s->random);
  for (bool has_more = true; has_more;) {
    s->n_variables = s->n_groups = 0;
    s->most_groups =
        KINDS + random_below(s->random, MOST_PIECE_GROUPS - KINDS + 1);
    has_more = cut_subtree(ctx, &s->cuts, take_clique, s);
    if (has_more && s->cuts.cliques.size > 1) {
      resolve_piece(ctx, s);
    }
    for (int i = 0; i < s->n_variables; i++) {
      s->group_of[s->variables[i]] = NONE;
    }
  }
  scope_close(ctx, scratch);
}
