#include "posterior/known.h"

known_models new_known_models(context *ctx, int p, double wanted) {
  const double most_bytes = 4e6;
  known_models known = {
      .table = new_visit_table(
          ctx, p, fmin(wanted * (double)visit_size(p), most_bytes))};
  known.odds_up_to = NEW(ctx, double, 2 * (int64_t)known.table.n_kept);
  return known;
}

void close_known(known_models *known) {
  const visit_list *list = &known->table.list;
  double least = INFINITY;
  for (int i = 0; i < list->count; i++) {
    least = fmin(least, visit_at(list, i)->criterion);
  }
  double sum = 0;
  for (int i = 0; i < list->count; i++) {
    sum += exp((least - visit_at(list, i)->criterion) / 2);
    known->odds_up_to[i] = sum;
  }
}

bool jump_if_known(const known_models *known, walker *x,
                   random_stream *random) {
  if (!has_visit(&known->table, x->model.hash)) {
    return false;
  }
  int low = 0;
  int high = known->table.list.count - 1;
  double drawn = random_unit(random) * known->odds_up_to[high];
  while (low < high) {
    int middle = low + (high - low) / 2;
    bool is_below = known->odds_up_to[middle] <= drawn;
    low = is_below ? middle + 1 : low;
    high = is_below ? high : middle;
  }
  go_to_model(x, visit_at(&known->table.list, low));
  return true;
}

double *share_of_known(context *ctx, const known_models *known) {
  const visit_list *list = &known->table.list;
  int words = words_for(list->p);
  double *share = NEW_ZEROED(ctx, double, pair_index(0, list->p));
  for (int i = 0; i < list->count; i++) {
    double odds =
        known->odds_up_to[i] - (i == 0 ? 0 : known->odds_up_to[i - 1]);
    for (int v = 1; odds > 0 && v < list->p; v++) {
      const word *row = visit_at(list, i)->adjacent + (int64_t)v * words;
      for (int u = bit_next(row, words, 0); u >= 0 && u < v;
           u = bit_next(row, words, u + 1)) {
        share[pair_index(u, v)] += odds;
      }
    }
    context_work(ctx, (int64_t)list->p * words);
  }
  for (int pair = 0; list->count > 0 && pair < pair_index(0, list->p); pair++) {
    share[pair] = fmin(share[pair] / known->odds_up_to[list->count - 1], 1);
  }
  return share;
}
