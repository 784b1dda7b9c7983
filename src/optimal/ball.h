// A lower bound on the treewidth of a large graph from one ball in it, at a
// cost that does not grow with the graph.
#ifndef CHORDAL_OPTIMAL_BALL_H
#define CHORDAL_OPTIMAL_BALL_H

#include "optimal/problem.h"

// Raises `whole->lower` by the ball's minors, for about this much work.
void bound_by_ball(context *ctx, problem *whole, int centre, double *room,
                   int64_t work);

#endif
