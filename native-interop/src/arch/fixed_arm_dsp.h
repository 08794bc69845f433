/* The Cortex-M4 forms of fixed.h's last operations. */
#ifndef NP_FIXED_ARM_DSP_H
#define NP_FIXED_ARM_DSP_H

#define NP_SATURATE(value, bits) ((int32_t)__builtin_arm_ssat(value, bits))
#define NP_SATURATE_UNSIGNED(value, bits) ((int32_t)__builtin_arm_usat(value, bits))

NP_INLINE int32_t np_mul_q16(int32_t a, int32_t b_q16)
{
    int32_t product;
    __asm__("smulwb %0, %1, %2" : "=r"(product) : "r"(a), "r"(b_q16));
    return product;
}

#endif
