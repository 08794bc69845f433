/* The checksum of nanoPitch's wire protocol (docs/protocol.md). */
#ifndef NANOPITCH_CRC_H
#define NANOPITCH_CRC_H

#include "nanopitch.h"

#ifdef __cplusplus
extern "C" {
#endif

/* CRC-16/CCITT-FALSE: polynomial 0x1021, initial value 0xFFFF, unreflected. */
NANOPITCH_API uint16_t nanopitch_crc16(const void *bytes, size_t count);

#ifdef __cplusplus
}
#endif
#endif
