#include "nanopitch_crc.h"

uint16_t nanopitch_crc16(const void *bytes, size_t count)
{
    const uint8_t *next = bytes;
    uint32_t crc = 0xFFFFU;
    for (size_t i = 0; i < count; i++) {
        /* x^16 + x^12 + x^5 + 1 is sparse enough to divide by a byte at a time with no table. */
        uint32_t quotient = (crc >> 8) ^ next[i];
        quotient ^= quotient >> 4;
        crc = ((crc << 8) ^ (quotient << 12) ^ (quotient << 5) ^ quotient) & 0xFFFFU;
    }
    return (uint16_t)crc;
}
