namespace NanoPitch.Tests.Device;

/// <summary>A store such as a program might supply, which writes in place and can lose its power.</summary>
internal sealed class MemoryStore : ISettingsStore
{
    public byte[][] Places { get; } = [Erased(), Erased()];

    public int BytesUntilFailure { get; set; } = int.MaxValue;

    /// <summary>As flash does, and an EEPROM does not.</summary>
    public bool ErasesFirst { get; init; }

    public byte[] Read(int place) => [.. Places[place]];

    public void Write(int place, byte[] record)
    {
        Places[place] = ErasesFirst ? Erased() : Places[place];
        for (int at = 0; at < record.Length; at++)
        {
            Places[place][at] = BytesUntilFailure-- > 0 ? record[at] : throw new IOException("No power.");
        }
    }

    private static byte[] Erased() => [.. Enumerable.Repeat((byte)0xFF, 128)];
}
