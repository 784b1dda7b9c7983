// Failures on demand, so that tests can reach every path that unwinds.
#ifndef CHORDAL_BASE_FAULTS_H
#define CHORDAL_BASE_FAULTS_H

#include <stdbool.h>
#include <stdint.h>

typedef enum { FAULT_ALLOCATION, FAULT_INTERRUPT, FAULT_KINDS } fault;

// Makes the `occasion`-th next allocation or report of work fail; 0 disarms.
void fault_arm(fault kind, int64_t occasion);
bool fault_is_armed(fault kind);

// Counts one occasion, and tells whether it is the one to fail.
bool fault_strikes(fault kind);

#endif
