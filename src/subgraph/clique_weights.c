#include "subgraph/clique_weights.h"

#include <math.h>

static double *costs_at(const subgraph_model *s, int v) {
  return s->pair_cost + (int64_t)v * s->model.p;
}

static double cost_of_set(void *data, const int *members, int size) {
  subgraph_model *s = data;
  if (size > s->model.max_clique) {
    return INFINITY;
  }
  s->work += (int64_t)size * size;
  double sum = 0;
  for (int i = 1; i < size && isfinite(sum); i++) {
    const double *row = costs_at(s, members[i]);
    for (int j = 0; j < i; j++) {
      sum += row[members[j]];
    }
  }
  return sum;
}

static double cost_between(const subgraph_model *s, int_list a, int_list b) {
  double sum = 0;
  for (int i = 0; i < a.size; i++) {
    for (int j = 0; j < b.size; j++) {
      sum += costs_at(s, a.items[i])[b.items[j]];
    }
  }
  return sum;
}

static void cost_of_unions(context *ctx, void *data,
                           const vertex_groups *groups, double present_cells,
                           double *costs) {
  (void)present_cells;
  subgraph_model *s = data;
  for (int g = 0; g < groups->count; g++) {
    int_list members = members_of_groups(groups, g, g + 1);
    double own = cost_of_set(s, members.items, members.size);
    double between[MOST_GROUPS];
    for (int h = 0; h < g; h++) {
      between[h] =
          cost_between(s, members, members_of_groups(groups, h, h + 1));
    }
    for (group_set rest = 0; rest < only_group(g); rest++) {
      double cost = costs[rest] + own;
      int size = members.size;
      for (word left = rest; left != 0 && isfinite(cost);) {
        int h = pop_lowest(&left);
        cost += between[h];
        size += groups->start[h + 1] - groups->start[h];
      }
      costs[rest | only_group(g)] +=
          size > s->model.max_clique ? INFINITY : cost;
    }
    context_work(ctx, only_group(g));
  }
}

// Each is the heaviest of a few dropped edges, drawn at random.
static int find_partners(context *ctx, void *data, const partner_query *query,
                         int *partners) {
  const subgraph_model *s = data;
  int v = query->vertex;
  int degree = graph_degree(&s->w->g, v);
  int count = 0;
  for (int k = 0; k < MOST_PARTNERS; k++) {
    double least = INFINITY;
    for (int tries = 0; tries <= degree / 8; tries++) {
      int u = graph_neighbours(&s->w->g, v)[random_below(s->random, degree)];
      if (costs_at(s, v)[u] < least && !has_edge(&s->model, v, u)) {
        least = costs_at(s, v)[u];
        partners[count] = u;
      }
    }
    count += isfinite(least);
  }
  context_work(ctx, degree / 4);
  return count;
}

// It is positive.
static double mean_kept_size(const weighted_graph *w, const bool *kept) {
  double sum = 0;
  int count = 0;
  for (int edge = 0; edge < w->edges.count; edge++) {
    sum += kept[edge] ? fabs(edge_weight(w, edge)) : 0;
    count += kept[edge];
  }
  return count > 0 && sum / count > 0 ? sum / count : 1;
}

subgraph_model *new_subgraph_model(context *ctx, const weighted_graph *w,
                                   const bool *kept, int max_clique,
                                   random_stream *random) {
  int n = w->g.n;
  subgraph_model *s = NEW(ctx, subgraph_model, 1);
  *s = (subgraph_model){.w = w, .random = random};
  s->costs = (set_costs){.data = s,
                         .of_set = cost_of_set,
                         .of_unions = cost_of_unions,
                         .find_partners = find_partners,
                         .work = &s->work,
                         .slowness = 1};
  s->model = new_empty_model(ctx, n, max_clique);
  s->pair_cost = NEW(ctx, double, (int64_t)n *n);
  for (int64_t i = 0; i < (int64_t)n * n; i++) {
    s->pair_cost[i] = INFINITY;
  }
  memset(s->model.fixed.bits, 0xff,
         (size_t)n * (size_t)s->model.fixed.words * sizeof(word));
  const double most_units = 1e12;
  double unit = mean_kept_size(w, kept);
  for (int edge = 0; edge < w->edges.count; edge++) {
    int u = edge_from(&w->edges, edge);
    int v = edge_to(&w->edges, edge);
    costs_at(s, u)[v] = costs_at(s, v)[u] =
        fmax(fmin(-edge_weight(w, edge) / unit, most_units), -most_units);
    bit_clear(bit_row(&s->model.fixed, u), v);
    bit_clear(bit_row(&s->model.fixed, v), u);
    if (kept[edge]) {
      flip_edge(&s->model, u, v);
    }
  }
  context_work(ctx, 4 * (int64_t)w->edges.count + (int64_t)n * n / 8);
  return s;
}

void read_model(const subgraph_model *s, bool *kept) {
  const edge_view *edges = &s->w->edges;
  for (int edge = 0; edge < edges->count; edge++) {
    kept[edge] =
        has_edge(&s->model, edge_from(edges, edge), edge_to(edges, edge));
  }
}
