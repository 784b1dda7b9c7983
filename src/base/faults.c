#include "base/faults.h"

static int64_t occasions_left[FAULT_KINDS];

void fault_arm(fault kind, int64_t occasion) {
  occasions_left[kind] = occasion;
}

bool fault_is_armed(fault kind) {
  return occasions_left[kind] > 0;
}

bool fault_strikes(fault kind) {
  return fault_is_armed(kind) && --occasions_left[kind] == 0;
}
