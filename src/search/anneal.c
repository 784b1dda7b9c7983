// Simulated annealing (Kirkpatrick, Gelatt and Vecchi, 1983). Temperatures are
// set by what moves lose in the region at hand, and lengths by counted work, so
// one schedule serves all costs and no clock has a say in the result.
#include "search/anneal.h"

#include <math.h>

#include "search/regions.h"

enum { STAGES = 32, SAMPLED_MOVES = 256, WORK_OF_A_MOVE = 150 };

// A walk starts at a random share of the typical loss between the first two,
// and ends at the third times that.
static const double LEAST_HEAT = 0.6;
static const double MOST_HEAT = 1.4;
static const double COOLING = 0.15;

struct annealer {
  current_model *model;
  region_finder *finder;
  walk walker;
};

annealer *new_annealer(context *ctx, current_model *m, const set_costs *costs,
                       random_stream *random) {

  annealer *a = NEW(ctx, annealer, 1);
  a->model = m;
  a->finder = new_region_finder(ctx, m, costs, random);
  a->walker.costs = costs;
  a->walker.random.state = random_bits(random);
  return a;
}

// Adds the work, as the schedule counts it, to *spent.
static double try_counted_move(context *ctx, annealer *a, double *spent) {
  walk *w = &a->walker;
  int64_t before = *w->costs->work;
  double rise = try_random_move(w);
  int64_t scoring = *w->costs->work - before;
  context_work(ctx, (WORK_OF_A_MOVE + scoring) / 4);
  *spent += WORK_OF_A_MOVE + (double)scoring / w->costs->slowness;
  return rise;
}

// The lower quartile of the changes that moves make, or 0 if none is possible.
static double typical_loss(context *ctx, annealer *a) {
  double losses[SAMPLED_MOVES];
  int count = 0;
  double spent = 0;
  a->walker.allowance = -INFINITY;
  for (int tries = 0; tries < SAMPLED_MOVES; tries++) {
    double loss = fabs(try_counted_move(ctx, a, &spent));
    if (isfinite(loss) && loss > LEAST_GAIN) {
      int i = count++;
      for (; i > 0 && losses[i - 1] > loss; i--) {
        losses[i] = losses[i - 1];
      }
      losses[i] = loss;
    }
  }
  return count == 0 ? 0 : losses[count / 4];
}

// The cliques, and the edges that are free to go.
static int count_choices(const region *part) {
  int ends = 0;
  for (int x = 0; x < part->size; x++) {
    ends += word_count(neighbours_in_tree(&part->tree, x) & ~part->fixed[x]);
  }
  return ends / 2 + part->tree.count;
}

// Leaves the walk at the best tree that it meets. The first stage only
// descends, so that easy gains are safe from the heat.
static void cool(context *ctx, annealer *a, walk_schedule plan) {
  walk *w = &a->walker;
  double work =
      plan.work_per_choice * count_choices(&w->part) * w->costs->slowness;
  double temperature = plan.temperature;
  small_tree best = w->part.tree;
  double above_best = 0;
  double spent = 0;
  for (int stage = 0; stage < STAGES; stage++) {
    while (spent < work * (stage + 1) / STAGES) {
      w->allowance =
          stage == 0 ? 0 : -temperature * log(1 - random_unit(&w->random));
      double rise = try_counted_move(ctx, a, &spent);
      if (!allows_rise(w, rise)) {
        continue;
      }
      above_best += rise;
      if (plan.takes_ties ? above_best <= 0 : above_best < -LEAST_GAIN) {
        above_best = 0;
        best = w->part.tree;
      }
    }
    temperature *= pow(plan.cooling, 1.0 / STAGES);
  }
  w->part.tree = best;
}

static void enter_region(context *ctx, annealer *a, int size) {
  choose_region(ctx, a->finder, size, &a->walker.part);
  memset(a->walker.cache, 0, sizeof a->walker.cache);
}

void anneal_region(context *ctx, annealer *a, int size, walk_schedule plan) {
  enter_region(ctx, a, size);
  cool(ctx, a, plan);
  adopt_region(&a->walker.part, a->model);
}

static void anneal_by_losses(context *ctx, annealer *a, int size,
                             double work_per_choice) {
  walk *w = &a->walker;
  enter_region(ctx, a, size);
  double heat = LEAST_HEAT + (MOST_HEAT - LEAST_HEAT) * random_unit(&w->random);
  double temperature = heat * typical_loss(ctx, a);
  if (temperature > 0) {
    cool(ctx, a, (walk_schedule){temperature, COOLING, work_per_choice, false});
    adopt_region(&w->part, a->model);
  }
}

void anneal_large_regions(context *ctx, annealer *a) {
  enum { WORK_PER_CHOICE = 100000 };
  for (int i = 0; i < max_int(1, a->model->p / MOST_WALKED); i++) {
    anneal_by_losses(ctx, a, MOST_WALKED, WORK_PER_CHOICE);
  }
}

// About half of a region's variables only link the others.
void anneal_small_regions(context *ctx, annealer *a) {
  enum { WORK_PER_CHOICE = 20000, LEAST_SIZE = 16, SIZES = 25 };
  for (int covered = 0; covered < a->model->p;) {
    int size = LEAST_SIZE + random_below(&a->walker.random, SIZES);
    anneal_by_losses(ctx, a, size, WORK_PER_CHOICE);
    covered += size / 2;
  }
}
