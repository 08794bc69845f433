/* The lx106 has no divider, and its compiler expects these routines in ROM. */
#include <stdint.h>

uint32_t divide_unsigned(uint32_t dividend, uint32_t divisor) __asm__("__udivsi3");
uint32_t remainder_unsigned(uint32_t dividend, uint32_t divisor) __asm__("__umodsi3");
int32_t divide_signed(int32_t dividend, int32_t divisor) __asm__("__divsi3");
int32_t remainder_signed(int32_t dividend, int32_t divisor) __asm__("__modsi3");

static uint32_t magnitude(int32_t value)
{
    return value < 0 ? 0U - (uint32_t)value : (uint32_t)value;
}

uint32_t divide_unsigned(uint32_t dividend, uint32_t divisor)
{
    if (divisor == 0) {
        __builtin_trap();
    }
    if (dividend < divisor) {
        return 0;
    }
    int32_t shift = __builtin_clz(divisor) - __builtin_clz(dividend);
    uint32_t quotient = 0;
    for (divisor <<= shift; shift >= 0; shift--, divisor >>= 1) {
        quotient <<= 1;
        if (dividend >= divisor) {
            dividend -= divisor;
            quotient++;
        }
    }
    return quotient;
}

uint32_t remainder_unsigned(uint32_t dividend, uint32_t divisor)
{
    return dividend - divide_unsigned(dividend, divisor) * divisor;
}

int32_t divide_signed(int32_t dividend, int32_t divisor)
{
    uint32_t quotient = divide_unsigned(magnitude(dividend), magnitude(divisor));
    return (int32_t)((dividend < 0) == (divisor < 0) ? quotient : 0U - quotient);
}

int32_t remainder_signed(int32_t dividend, int32_t divisor)
{
    return dividend - divide_signed(dividend, divisor) * divisor;
}
