/*
 * The native side of NanoPitch.Native.Core. A deployed program runs only on an image with its own
 * table of externs, so that table never changes: the binding grows by fields in longer arrays.
 */
#include <string.h>

#include "chip_id.h"
#include "marshal.h"
#include "nanopitch.h"
#include "nanopitch_crc.h"

namespace nanopitch
{
namespace
{

constexpr int pcm_bytes = 2 * NANOPITCH_HOP_SAMPLES;

/* What Setup writes after the config, as far as the array reaches. */
struct ImageFacts {
    int32_t version;
    ChipId chip_id;
};

/* What an array that is longer than one frame begins with. Process writes the frames after it. */
struct Request {
    int32_t audio_offset;
    int32_t hop_count;
    int32_t fields_per_hop;
    int32_t pcm_offset; /* in the audio's array, after the audio; negative for none */
};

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

    ImageFacts facts{nanopitch_version(), read_chip_id()};
    size_t room = bytes_in(config) - sizeof settings;
    memcpy(config.GetBuffer() + sizeof settings / sizeof(int), &facts,
           room < sizeof facts ? room : sizeof facts);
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

IntResult process_request(Ints state, Bytes audio, bool was_voiced, Ints frames)
{
    Request request;
    memcpy(&request, frames.GetBuffer(), sizeof request);
    int room = static_cast<int>((bytes_in(frames) - sizeof request) / sizeof(int));
    if (request.hop_count < 1 || request.fields_per_hop < 1 ||
        request.hop_count > room / request.fields_per_hop) {
        return argument_exception;
    }

    bool wants_pcm = request.pcm_offset >= 0;
    int size = static_cast<int>(audio.GetSize());
    int audio_end = wants_pcm ? request.pcm_offset : size;
    if (request.audio_offset < 0 || request.audio_offset > audio_end || audio_end > size ||
        (wants_pcm && (size - audio_end) / pcm_bytes < request.hop_count)) {
        return argument_out_of_range_exception;
    }

    int32_t hops = nanopitch_process_hops(
        state.GetBuffer(), bytes_in(state), audio.GetBuffer() + request.audio_offset,
        static_cast<size_t>(audio_end - request.audio_offset), was_voiced,
        reinterpret_cast<int32_t *>(frames.GetBuffer() + sizeof request / sizeof(int)),
        static_cast<size_t>(request.fields_per_hop), static_cast<size_t>(request.hop_count),
        wants_pcm ? audio.GetBuffer() + audio_end : nullptr);
    return hops > 0 ? IntResult(hops) : outcome(static_cast<nanopitch_status_t>(hops));
}

IntResult Process(Ints state, Bytes hop, bool was_voiced, Ints frame)
{
    nanopitch_frame_t result;
    if (bytes_in(frame) > sizeof result) {
        return process_request(state, hop, was_voiced, frame);
    }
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

/* The checksum covers the externs' names and signatures. */
extern const CLR_RT_NativeAssemblyData g_CLR_AssemblyNative_NanoPitch_Native = {
    "NanoPitch.Native", 0x09AC0E07, nanopitch::methods, {1, 0, 0, 0}};
