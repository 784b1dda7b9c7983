// Linear relations among continuous variables.
#ifndef CHORDAL_DATA_RELATIONS_H
#define CHORDAL_DATA_RELATIONS_H

#include "base/int_list.h"
#include "data/dataset.h"

// In the rows that have all of `variables`: the continuous ones among them that
// take part in a linear relation, whose constant may differ between the cells
// of the discrete ones. None if so few rows would satisfy one anyway.
int_list related_variables(context *ctx, const dataset *data,
                           const int_list *variables);

#endif
