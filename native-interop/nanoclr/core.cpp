/* The native side of NanoPitch.Native.Core. */
#include <string.h>

#include "marshal.h"
#include "nanopitch.h"
#include "nanopitch_crc.h"

namespace nanopitch
{
namespace
{

constexpr int pcm_bytes = 2 * NANOPITCH_HOP_SAMPLES;

size_t bytes_in(Ints array)
{
    return array.GetSize() * sizeof(int);
}

/* A bad array is the caller's fault and throws. A bad setting is a status for C# to explain. */
IntResult outcome(nanopitch_status_t status)
{
    if (status == NANOPITCH_ERROR_STATE || status == NANOPITCH_ERROR_BUFFER) {
        return argument_exception;
    }
    return status;
}

IntResult StateBytes(int method)
{
    return static_cast<int>(nanopitch_state_bytes(method));
}

IntResult DelayHops(int method)
{
    return nanopitch_delay_hops(method);
}

IntResult Setup(Ints state, Ints config)
{
    nanopitch_config_t settings;
    if (bytes_in(config) < sizeof settings) {
        return argument_exception;
    }
    memcpy(&settings, config.GetBuffer(), sizeof settings);
    return outcome(nanopitch_setup(state.GetBuffer(), bytes_in(state), &settings));
}

IntResult Reset(Ints state)
{
    return outcome(nanopitch_reset(state.GetBuffer(), bytes_in(state)));
}

IntResult SetRange(Ints state, int min_hz, int max_hz)
{
    return outcome(nanopitch_set_range(state.GetBuffer(), bytes_in(state), min_hz, max_hz));
}

IntResult SelectSlot(Ints state, int slot)
{
    return outcome(nanopitch_select_slot(state.GetBuffer(), bytes_in(state), slot));
}

IntResult Process(Ints state, Bytes hop, bool was_voiced, Ints frame)
{
    nanopitch_frame_t result;
    if (bytes_in(frame) < sizeof result) {
        return argument_exception;
    }
    nanopitch_status_t status = nanopitch_process(
        state.GetBuffer(), bytes_in(state), hop.GetBuffer(), hop.GetSize(), was_voiced, &result);
    if (status == NANOPITCH_OK) {
        memcpy(frame.GetBuffer(), &result, sizeof result);
    }
    return outcome(status);
}

IntResult CopyAudio(Ints state, Bytes pcm, int offset)
{
    if (!holds(pcm, offset, pcm_bytes)) {
        return argument_out_of_range_exception;
    }
    return outcome(nanopitch_copy_audio(state.GetBuffer(), bytes_in(state),
                                        pcm.GetBuffer() + offset, pcm_bytes));
}

IntResult Crc16(Bytes bytes, int offset, int count)
{
    if (!holds(bytes, offset, count)) {
        return argument_out_of_range_exception;
    }
    return nanopitch_crc16(bytes.GetBuffer() + offset, static_cast<size_t>(count));
}

/* The runtime calls by position, in the order of the externs. */
const CLR_RT_MethodHandler methods[] = {
    handler<StateBytes>, handler<DelayHops>, handler<Setup>,     handler<Reset>, handler<SetRange>,
    handler<SelectSlot>, handler<Process>,   handler<CopyAudio>, handler<Crc16>,
};

} // namespace
} // namespace nanopitch

/* The checksum covers the externs' names and signatures; BindingTableTests gives a new one. */
extern const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_NanoPitch_Native = {
    "NanoPitch.Native", 0x09AC0E07, nanopitch::methods, {1, 0, 0, 0}};
