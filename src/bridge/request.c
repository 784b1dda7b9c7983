// Reading what a search is asked to do.
#include "bridge/request.h"

#include <limits.h>

// `data` is an R function of two positions and a vector of them.
static double call_gain_function(context *ctx, void *data, int u, int v,
                                 const int_list *separator) {
  SEXP call = PROTECT(Rf_lang4((SEXP)data, R_NilValue, R_NilValue, R_NilValue));
  SETCADR(call, Rf_ScalarInteger(u + 1));
  SETCADDR(call, Rf_ScalarInteger(v + 1));
  SETCADDDR(call, write_vertices(separator->items, separator->size));
  double value = read_real(ctx, PROTECT(Rf_eval(call, R_BaseEnv)), "gain");
  UNPROTECT(2);
  context_work(ctx, 1000);
  return value;
}

double real_field(context *ctx, SEXP x, const char *name) {
  return read_real(ctx, list_field(ctx, x, name), name);
}

int count_field(context *ctx, SEXP x, const char *name) {
  return read_int(ctx, list_field(ctx, x, name), 0, INT_MAX, name);
}

bool flag_field(context *ctx, SEXP x, const char *name) {
  return read_flag(ctx, list_field(ctx, x, name), name);
}

criterion read_criterion(context *ctx, SEXP x) {
  criterion rule = {.function = call_gain_function,
                    .data = list_field(ctx, x, "gain_function")};
  rule.kind = (criterion_kind)read_int(ctx, list_field(ctx, x, "kind"),
                                       BY_PENALTY, BY_FUNCTION, "kind");
  rule.per_parameter = real_field(ctx, x, "per_parameter");
  rule.per_edge = real_field(ctx, x, "per_edge");
  rule.log_level = real_field(ctx, x, "log_level");
  return rule;
}

model_space read_model_space(context *ctx, const dataset *data, SEXP x) {
  model_space space = {.data = data};
  space.keep = read_edges(ctx, list_field(ctx, x, "keep"), data->n_variables);
  space.forbid =
      read_edges(ctx, list_field(ctx, x, "forbid"), data->n_variables);
  space.max_clique = count_field(ctx, x, "max_clique");
  return space;
}

selection_request read_unscored_request(context *ctx, const dataset *data,
                                        SEXP x) {
  selection_request request = {0};
  request.space = read_model_space(ctx, data, x);
  request.rule = read_criterion(ctx, x);
  request.adds = flag_field(ctx, x, "adds");
  request.removes = flag_field(ctx, x, "removes");
  request.takes_losses = flag_field(ctx, x, "takes_losses");
  request.gain_limit = real_field(ctx, x, "gain_limit");
  request.start =
      read_edges(ctx, list_field(ctx, x, "start"), data->n_variables);
  request.max_steps = count_field(ctx, x, "max_steps");
  request.effort = count_field(ctx, x, "effort");
  request.random = read_seed(ctx, list_field(ctx, x, "seed"));
  return request;
}

selection_request read_request(context *ctx, const dataset *data, SEXP x) {
  selection_request request = read_unscored_request(ctx, data, x);
  request.scores = read_scorer(ctx, data, x);
  return request;
}
