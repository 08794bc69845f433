/* Stands in for ChibiOS's I2S driver on an STM32F4 Discovery, and checks the order of its calls. */
#ifndef NP_TEST_HAL_H
#define NP_TEST_HAL_H

#include <cstddef>
#include <cstdint>

#include "check.h"

#define HAL_USE_I2S 1
#define STM32_I2S_USE_SPI2 1
#define STM32_I2SSRC_PLLI2S 0
#define STM32_I2SSRC STM32_I2SSRC_PLLI2S
#define STM32_PLLI2S_R_CLKOUT 76800000U
#define SPI_I2SCFGR_CHLEN 0x1U
#define SPI_I2SCFGR_DATLEN_1 0x4U
#define SPI_I2SPR_ODD 0x100U
#define PAL_MODE_ALTERNATE(function) ((function) << 8)
#define PAL_STM32_OSPEED_MID1 0x1U
#define PAL_STM32_PUPDR_PULLDOWN 0x2U

enum I2SState { I2S_STOP, I2S_READY, I2S_ACTIVE, I2S_COMPLETE };
struct I2SDriver;

struct I2SConfig {
    void *rx_buffer;
    size_t size; /* in slots */
    void (*end_cb)(I2SDriver *);
    int16_t i2scfgr;
    int16_t i2spr;
};

struct I2SDriver {
    I2SState state;
    const I2SConfig *config;
    const void *dmarx;
    size_t dma_position; /* in half-words */
    bool dma_is_taken;
    size_t frame_position; /* in half-words; the peripheral keeps it while it is off */
};

using iomode_t = uint32_t;
inline I2SDriver I2SD2;
inline iomode_t GPIOB[16];

inline void palSetPadMode(iomode_t *port, unsigned pin, iomode_t mode)
{
    port[pin] = mode;
}

inline void osalSysLock()
{
}

inline void osalSysUnlock()
{
}

inline bool i2sIsBufferComplete(const I2SDriver *driver)
{
    return driver->state == I2S_COMPLETE;
}

inline void i2sStart(I2SDriver *driver, const I2SConfig *config)
{
    CHECK(driver->state == I2S_STOP || driver->state == I2S_READY);
    driver->state = I2S_READY;
    driver->config = config;
    driver->dmarx = driver->dma_is_taken ? nullptr : driver;
}

inline void i2sStop(I2SDriver *driver)
{
    CHECK(driver->state == I2S_STOP || driver->state == I2S_READY);
    driver->state = I2S_STOP;
}

inline void i2sStartExchange(I2SDriver *driver)
{
    CHECK(driver->state == I2S_READY);
    driver->state = I2S_ACTIVE;
    driver->dma_position = 0;
}

/* ChibiOS waits for one more half-word and drops it, wherever that leaves the frame. */
inline void i2sStopExchange(I2SDriver *driver)
{
    CHECK(driver->state == I2S_ACTIVE);
    driver->state = I2S_READY;
    driver->frame_position = (driver->frame_position + 1) % 4;
}

/* It also clears the registers that i2sStart() sets. */
inline void rccResetSPI2()
{
    CHECK(I2SD2.state == I2S_STOP);
    I2SD2.frame_position = 0;
}

#endif
