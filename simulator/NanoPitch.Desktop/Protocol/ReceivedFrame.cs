using System.Buffers.Binary;

namespace NanoPitch.Desktop.Protocol;

/// <summary>A frame as a board sent it.</summary>
/// <param name="LostBefore">How many frames are missing between the one before and this one.</param>
internal readonly record struct ReceivedFrame(
    long Index, int PitchMillihertz, int ConfidenceQ15, int LevelDb, FrameFlags Flags, long LostBefore)
{
    /// <summary>The probability of speech. The wire does not carry it, so only a local firmware can give it.</summary>
    public double SpeechConfidence { get; init; }

    /// <summary>Whether the board saw no reason to doubt the audio behind it.</summary>
    public bool IsTrusted => !Has(FrameFlags.Gap | FrameFlags.NoSignal);

    public static ReceivedFrame Read(ReadOnlySpan<byte> bytes, long index, long lostBefore)
    {
        int pitchAndFlags = bytes[0] | (bytes[1] << 8) | (bytes[2] << 16);
        return new(
            index,
            pitchAndFlags & ((1 << Packet.FlagsShift) - 1),
            BinaryPrimitives.ReadUInt16LittleEndian(bytes[3..]) & short.MaxValue,
            (sbyte)bytes[5],
            (FrameFlags)(pitchAndFlags >> Packet.FlagsShift) | ((FrameFlags)bytes[4] & FrameFlags.Speech),
            lostBefore);
    }

    public PitchFrame ToFrame() => new()
    {
        Number = Index,
        PitchMillihertz = PitchMillihertz,
        ConfidenceQ15 = ConfidenceQ15,
        LevelDbQ8 = 256 * LevelDb,
        Flags = Flags,
    };

    public bool Has(FrameFlags anyOf) => (Flags & anyOf) != 0;
}
