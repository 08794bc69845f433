using System.Buffers.Binary;

namespace NanoPitch.Desktop.Protocol;

/// <summary>A status packet.</summary>
internal readonly record struct BoardStatus(
    uint NextFrame,
    uint Overruns,
    uint LostMilliseconds,
    uint DroppedFrames,
    int MinHz,
    int MaxHz,
    int ThresholdThousandths,
    PitchMethod Method,
    OutputMode Mode,
    bool HasSignal,
    int Slot,
    int SampleRateKilohertz,
    int DelayHops)
{
    /// <summary>Null from a board that is too old to send them.</summary>
    public BoardDetails? Details { get; init; }

    public string Counts => $"{Overruns} overruns ({LostMilliseconds} ms of audio), {DroppedFrames} frames dropped";

    public static BoardStatus Read(ReadOnlySpan<byte> payload) => new(
        BinaryPrimitives.ReadUInt32LittleEndian(Field(payload, StatusLayout.NextFrame)),
        BinaryPrimitives.ReadUInt32LittleEndian(Field(payload, StatusLayout.Overruns)),
        BinaryPrimitives.ReadUInt32LittleEndian(Field(payload, StatusLayout.LostMilliseconds)),
        BinaryPrimitives.ReadUInt32LittleEndian(Field(payload, StatusLayout.DroppedFrames)),
        BinaryPrimitives.ReadUInt16LittleEndian(Field(payload, StatusLayout.MinHz)),
        BinaryPrimitives.ReadUInt16LittleEndian(Field(payload, StatusLayout.MaxHz)),
        BinaryPrimitives.ReadUInt16LittleEndian(Field(payload, StatusLayout.ThresholdThousandths)),
        (PitchMethod)Field(payload, StatusLayout.Method)[0],
        (OutputMode)Field(payload, StatusLayout.Mode)[0],
        Field(payload, StatusLayout.HasSignal)[0] != 0,
        Field(payload, StatusLayout.Slot)[0],
        Field(payload, StatusLayout.SampleRateKilohertz)[0],
        Field(payload, StatusLayout.DelayHops)[0])
    {
        Details = BoardDetails.Read(payload),
    };

    private static ReadOnlySpan<byte> Field(ReadOnlySpan<byte> payload, int packetOffset) =>
        payload[(packetOffset - Packet.HeaderBytes)..];
}
