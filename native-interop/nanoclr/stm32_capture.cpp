/* The native side of NanoPitch.Stm32.Native.I2sCapture: I2S2 of an STM32F4, through ChibiOS. */
#include <hal.h>

#include "capture_ring.h"
#include "marshal.h"

#if !HAL_USE_I2S
#error "nanoPitch: set HAL_USE_I2S to TRUE in the board's nanoCLR/halconf.h"
#elif !STM32_I2S_USE_SPI2
#error "nanoPitch: set STM32_I2S_USE_SPI2 to TRUE in the board's nanoCLR/mcuconf.h"
#elif STM32_I2SSRC != STM32_I2SSRC_PLLI2S
#error "nanoPitch: set STM32_I2SSRC to STM32_I2SSRC_PLLI2S in the board's nanoCLR/mcuconf.h"
#endif

namespace nanopitch
{
namespace
{

constexpr uint32_t clocks_per_frame = 64;
constexpr uint32_t block_frames = 40; /* divides a hop at both rates, so it adds no delay */
constexpr unsigned alternate_function = 5;
constexpr unsigned word_select_pin = 12;
constexpr unsigned clock_pin = 13;
constexpr unsigned data_pin = 15;

static_assert(STM32_PLLI2S_R_CLKOUT % (clocks_per_frame * 16000) == 0,
              "nanoPitch: the I2S PLL must give a multiple of 1.024 MHz, or every pitch is off");

/* The data register is 16 bits wide, and delivers a slot's upper half first. */
struct DmaSlot {
    uint16_t upper;
    uint16_t lower;
};

/* Static data is in main RAM; the DMA cannot reach the core-coupled RAM of the heap. */
volatile DmaSlot dma_blocks[2][block_frames][2];
unsigned expected_block;
CaptureRing ring;
I2SConfig config;

uint32_t word_of(const volatile DmaSlot &slot)
{
    return static_cast<uint32_t>(slot.upper) << 16 | slot.lower;
}

void on_block(I2SDriver *driver)
{
    unsigned block = i2sIsBufferComplete(driver) ? 1 : 0;
    if (block != expected_block) {
        ring.lose(block_frames); /* interrupts were masked for longer than a block */
    }
    expected_block = 1 - block;
    for (const auto &frame : dma_blocks[block]) {
        ring.write(word_of(frame[0]), word_of(frame[1]));
    }
}

void stop_driver()
{
    if (I2SD2.state == I2S_ACTIVE) {
        i2sStopExchange(&I2SD2);
    }
    i2sStop(&I2SD2);
}

VoidResult Start(int sample_rate_hz)
{
    if (sample_rate_hz != 8000 && sample_rate_hz != 16000) {
        return argument_out_of_range_exception;
    }
    stop_driver();  /* a new deployment restarts the runtime, but not the peripheral */
    rccResetSPI2(); /* ChibiOS stops it in mid-frame, which could shift every later slot */
    ring.clear();
    expected_block = 0;

    const iomode_t mode = PAL_MODE_ALTERNATE(alternate_function) | PAL_STM32_OSPEED_MID1;
    palSetPadMode(GPIOB, word_select_pin, mode);
    palSetPadMode(GPIOB, clock_pin, mode);
    /* A microphone leaves the line floating in the other slot. */
    palSetPadMode(GPIOB, data_pin, mode | PAL_STM32_PUPDR_PULLDOWN);

    uint32_t divider =
        STM32_PLLI2S_R_CLKOUT / (clocks_per_frame * static_cast<uint32_t>(sample_rate_hz));
    config.rx_buffer = const_cast<DmaSlot *>(&dma_blocks[0][0][0]);
    config.size = sizeof dma_blocks / sizeof(DmaSlot);
    config.end_cb = on_block;
    config.i2scfgr = SPI_I2SCFGR_DATLEN_1 | SPI_I2SCFGR_CHLEN; /* Philips format, 32-bit slots */
    config.i2spr = static_cast<int16_t>(divider / 2 | (divider % 2 != 0 ? SPI_I2SPR_ODD : 0));
    i2sStart(&I2SD2, &config);
    if (I2SD2.dmarx == nullptr) { /* COM3 sends through the same DMA stream */
        i2sStop(&I2SD2);
        return invalid_operation_exception;
    }
    i2sStartExchange(&I2SD2);
    return {};
}

VoidResult Stop()
{
    stop_driver();
    return {};
}

IntResult Read(Bytes buffer, int offset, int count)
{
    if (!holds(buffer, offset, count)) {
        return argument_out_of_range_exception;
    }
    uint32_t room_frames = static_cast<uint32_t>(count) / CaptureRing::frame_bytes;
    uint32_t frames = ring.read(buffer.GetBuffer() + offset, room_frames);
    return static_cast<int>(frames * CaptureRing::frame_bytes);
}

IntResult TakeLostFrames()
{
    osalSysLock();
    uint32_t frames = ring.take_lost_frames();
    osalSysUnlock();
    return static_cast<int>(frames);
}

/* The runtime calls by position, in the order of the externs. */
const CLR_RT_MethodHandler methods[] = {handler<Start>, handler<Stop>, handler<Read>,
                                        handler<TakeLostFrames>};

} // namespace
} // namespace nanopitch

extern const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_NanoPitch_Stm32_Native = {
    "NanoPitch.Stm32.Native", 0x9DC6D558, nanopitch::methods, {1, 0, 0, 0}};
