/* 48 bits that tell a chip from others: an ESP32's MAC address, or an STM32's unique ID folded. */
#ifndef NP_NANOCLR_CHIP_ID_H
#define NP_NANOCLR_CHIP_ID_H

#include <nanoCLR_Interop.h>
#include <stdint.h>
#include <string.h>

namespace nanopitch
{

struct ChipId {
    int32_t high_24_bits;
    int32_t low_24_bits;
};

/* All zeros where the platform has no serial number. */
inline ChipId read_chip_id()
{
    /* nanoFramework puts a mark for the platform first, and the number at the end. */
    constexpr size_t id_bytes = 6;
    char serial[1 + 2 * id_bytes] = {};
#ifdef UID_BASE
    /* An STM32 target with no configuration block has no serial number of nanoFramework's. */
    memcpy(serial + 1, reinterpret_cast<const void *>(UID_BASE), 2 * id_bytes);
#else
    ConfigurationManager_GetSystemSerialNumber(serial, sizeof serial);
#endif

    ChipId id{0, 0};
    for (size_t i = 0; i < id_bytes; i++) {
        int32_t &half = i < id_bytes / 2 ? id.high_24_bits : id.low_24_bits;
        half = (half << 8) | static_cast<uint8_t>(serial[1 + i] ^ serial[1 + id_bytes + i]);
    }
    return id;
}

} // namespace nanopitch

#endif
