using LoggedFrame = (long Index, float Hz, float Confidence, float LevelDb, bool Voiced, bool Clipped, bool Gap);

namespace NanoPitch.Tests.Firmware;

/// <summary>Keeps a copy of every frame.</summary>
internal sealed class FrameLog : IPitchOutput
{
    public List<LoggedFrame> Frames { get; } = [];

    public void Write(PitchFrame frame) => Frames.Add((
        frame.Index, frame.FrequencyHz, frame.Confidence, frame.LevelDb,
        frame.IsVoiced, frame.IsClipped, frame.FollowsGap));
}
