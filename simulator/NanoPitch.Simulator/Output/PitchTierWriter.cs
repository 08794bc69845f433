using NanoPitch.Simulator.Files;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Simulator.Output;

/// <summary>Praat's PitchTier text file. Its header counts the points, so they wait on disk until the end.</summary>
internal sealed class PitchTierWriter : TrackWriter
{
    private readonly Stream _stream;
    private readonly bool _keepUnvoiced;
    private readonly TemporaryFile _pointsFile = new();
    private readonly AsciiWriter _points;
    private long _pointCount;
    private double _endSeconds;

    public PitchTierWriter(Stream stream, bool keepUnvoiced)
        : base(stream)
    {
        (_stream, _keepUnvoiced) = (stream, keepUnvoiced);
        _points = new AsciiWriter(_pointsFile.Stream);
    }

    public override void Write(TrackRow row)
    {
        _endSeconds = row.TimeSeconds;
        if (row.Voiced || _keepUnvoiced)
        {
            _points.Append("points ["u8).Append(++_pointCount, 0)
                .Append("]:\n    number = "u8).Append(row.TimeSeconds, TimeDecimals)
                .Append("\n    value = "u8).Append(row.FrequencyHz, FrequencyDecimals).Append("\n"u8);
        }
    }

    public override void Finish()
    {
        Text.Append("File type = \"ooTextFile\"\nObject class = \"PitchTier\"\n\nxmin = 0\nxmax = "u8)
            .Append(Math.Max(_endSeconds, TrackRow.StepSeconds), TimeDecimals)
            .Append("\npoints: size = "u8).Append(_pointCount, 0).Append("\n"u8).Flush();
        _points.Flush();
        _pointsFile.Stream.Position = 0;
        _pointsFile.Stream.CopyTo(_stream);
    }

    public override void Dispose()
    {
        _pointsFile.Dispose();
        base.Dispose();
    }
}
