/* The estimators of this build. One that NANOPITCH_METHOD_MASK leaves out is never linked. */
#include "methods/estimator.h"
#include "placement.h"

#define FIND(NAME, name, number, state_bytes, stack_bytes)                                         \
    if (((NANOPITCH_METHOD_MASK) >> (number)&1) && method == (number)) {                           \
        return &np_##name##_estimator;                                                             \
    }

const np_estimator_t *np_find_estimator(int32_t method)
{
    NANOPITCH_FOR_EACH_METHOD(FIND)
    return NULL;
}
