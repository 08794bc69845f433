/* The estimators of this build. One that NANOPITCH_METHOD_MASK leaves out is never linked. */
#include "estimator.h"

#ifndef NANOPITCH_METHOD_MASK
#define NANOPITCH_METHOD_MASK 0xFFFF
#endif

#define METHOD(id, estimator)                                                                      \
    if (((NANOPITCH_METHOD_MASK) >> (id)&1) && method == (id)) {                                   \
        extern const np_estimator_t estimator;                                                     \
        return &(estimator);                                                                       \
    }

const np_estimator_t *np_find_estimator(int32_t method)
{
    METHOD(NANOPITCH_METHOD_COMPLEX, np_complex_estimator)
    return NULL;
}
