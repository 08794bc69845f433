/*
 * The approximations behind every np_to_polar(), in the first octant. With r = y / x, the angle is
 * r (1/8 + 0.0434 (1 - r)) turns. The magnitude is x + y tan(angle / 2), and that tangent is nearly
 * a line.
 */
#ifndef NP_POLAR_FIT_H
#define NP_POLAR_FIT_H

#define NP_QUARTER_TURN_Q16 (1 << 14)
#define NP_OCTANT_SLOPE 11025
#define NP_OCTANT_BEND 11
#define NP_OCTANT_HALF_STEP 4096

/* For integers and for vectors of them. The ratio was rounded down, so half a step is added. */
#define NP_OCTANT_ANGLE_Q16(ratio_q8)                                                              \
    (((ratio_q8) * (NP_OCTANT_SLOPE - NP_OCTANT_BEND * (ratio_q8)) + NP_OCTANT_HALF_STEP) >> 8)
#define NP_OCTANT_MAGNITUDE(x, y, angle_q16) ((x) + ((y) * (angle_q16)*7 >> 17))

#endif
