using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Output;

/// <summary>Writes a track in one format, a row at a time, to a stream that stays open.</summary>
internal abstract class TrackWriter(Stream stream) : IDisposable
{
    protected const int TimeDecimals = 3;
    protected const int FrequencyDecimals = 2;
    protected const int ConfidenceDecimals = 3;

    protected AsciiWriter Text { get; } = new(stream);

    public abstract void Write(TrackRow row);

    /// <summary>Sends what is ready, for a reader who is waiting.</summary>
    public void Flush() => Text.Flush();

    /// <summary>Writes what only the end of the track decides, and sends everything.</summary>
    public virtual void Finish() => Text.Flush();

    public virtual void Dispose()
    {
    }
}
