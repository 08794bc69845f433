/* Assertions and seeded random numbers for the C tests. A failed check ends the program. */
#ifndef NP_TEST_CHECK_H
#define NP_TEST_CHECK_H

#include <math.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>

#define PI 3.14159265358979323846

#define CHECK(condition) check_between((condition) ? 1 : 0, 1, 1, #condition, __FILE__, __LINE__)
#define CHECK_BETWEEN(value, least, greatest)                                                      \
    check_between(value, least, greatest, #value, __FILE__, __LINE__)
#define CHECK_NEAR(value, expected, tolerance)                                                     \
    CHECK_BETWEEN(value, (double)(expected) - (tolerance), (double)(expected) + (tolerance))

static inline void check_between(double value, double least, double greatest, const char *text,
                                 const char *file, int line)
{
    if (!(value >= least && value <= greatest)) {
        printf("%s:%d: %s is %.9g, not in %.9g..%.9g\n", file, line, text, value, least, greatest);
        exit(EXIT_FAILURE);
    }
}

static inline uint32_t random_bits(uint32_t *seed)
{
    *seed = *seed * 747796405U + 2891336453U;
    uint32_t mixed = ((*seed >> ((*seed >> 28) + 4)) ^ *seed) * 277803737U;
    return mixed ^ (mixed >> 22);
}

static inline double random_between(uint32_t *seed, double least, double greatest)
{
    return least + (greatest - least) * random_bits(seed) / 4294967296.0;
}

#endif
