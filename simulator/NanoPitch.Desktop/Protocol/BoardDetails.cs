using System.Buffers.Binary;

namespace NanoPitch.Desktop.Protocol;

/// <summary>The fields of a status that a board before version 1.1.0 does not send.</summary>
/// <param name="LoadPercent">Negative if it is not known.</param>
/// <param name="Settings">Those that the older fields lack, as commands would set them.</param>
internal sealed record BoardDetails(
    Version Version,
    long BoardId,
    PitchOptions Options,
    VoicingMode Voicing,
    bool IsPaused,
    bool SpeakerActive,
    bool IsMeasuringTalker,
    StoreState Store,
    int LoadPercent,
    string Settings)
{
    private static readonly Setting[] Further = PitchSettings.Table()[StatusLayout.FirstFurtherKey..];

    /// <summary>Whether its frames have the speech bit, which came with the settings that steer it.</summary>
    public bool DecidesSpeech { get; init; }

    public override string ToString() => $"version {Version}, ID {BoardId:X12}, "
        + (Options == PitchOptions.None ? "" : $"{Options}, ") + Settings
        + (LoadPercent < 0 ? "" : $", load {LoadPercent}%");

    public static BoardDetails? Read(ReadOnlySpan<byte> payload)
    {
        if (payload.Length < StatusLayout.FurtherSettings - Packet.HeaderBytes)
        {
            return null;
        }

        byte[] packet = [.. new byte[Packet.HeaderBytes], .. payload];
        int flags = packet[StatusLayout.Flags];
        byte[] version = packet[StatusLayout.Version..], values = packet[StatusLayout.FurtherSettings..];
        string[] settings = Further
            .Take(Math.Min(packet[StatusLayout.FurtherSettingCount], values.Length / 2))
            .Select((setting, at) => Describe(setting, BinaryPrimitives.ReadInt16LittleEndian(values.AsSpan(2 * at))))
            .ToArray();
        return new BoardDetails(
            new Version(version[0], version[1], version[2]),
            BinaryPrimitives.ReadInt64LittleEndian(packet.AsSpan(StatusLayout.BoardId)) & 0xFFFF_FFFF_FFFF,
            (PitchOptions)BinaryPrimitives.ReadUInt16LittleEndian(packet.AsSpan(StatusLayout.Options)),
            (VoicingMode)packet[StatusLayout.Voicing],
            (flags & StatusLayout.PausedFlag) != 0,
            (flags & StatusLayout.SpeakerActiveFlag) != 0,
            (flags & StatusLayout.MeasuringTalkerFlag) != 0,
            (StoreState)packet[StatusLayout.Store],
            (sbyte)packet[StatusLayout.LoadPercent],
            string.Join(", ", settings))
        {
            DecidesSpeech = settings.Length > (int)SettingKey.SpeechThreshold - StatusLayout.FirstFurtherKey,
        };
    }

    private static string Describe(Setting setting, int steps) => setting.Name + " " + (setting.Kind, steps) switch
    {
        (not SettingKind.Number, 0) => "off",
        (SettingKind.Switch, _) => "on",
        _ => FormattableString.Invariant($"{setting.FromSteps(steps)}"),
    };
}
