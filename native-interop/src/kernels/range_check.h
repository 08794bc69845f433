/* NP_CHECK(condition) stops a NANOPITCH_RANGE_CHECKS build, and costs nothing in any other. */
#ifndef NP_RANGE_CHECK_H
#define NP_RANGE_CHECK_H

#ifdef NANOPITCH_RANGE_CHECKS
#undef NDEBUG
#include <assert.h>
#define NP_CHECK(condition) assert(condition)
#else
#define NP_CHECK(condition) ((void)0)
#endif

#endif
