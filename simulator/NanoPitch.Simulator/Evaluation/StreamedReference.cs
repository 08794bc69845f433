namespace NanoPitch.Simulator.Evaluation;

/// <summary>A reference file that has been checked, and whose frames are read as they are needed.</summary>
internal sealed class StreamedReference
{
    /// <summary>So many rows or frames of a file stay in memory: three minutes' worth.</summary>
    public const int KeptRows = 18_000;

    public StreamedReference(string path, IEnumerable<ReferenceFrame> frames)
    {
        Frames = new Replay<ReferenceFrame>(frames, KeptRows);
        EndSeconds = Frames.Select(frame => (double?)frame.TimeSeconds).LastOrDefault()
            ?? throw new InvalidDataException($"{path}: it holds no frames");
    }

    public IEnumerable<ReferenceFrame> Frames { get; }

    /// <summary>Null unless it has a speech column, whose cells are checked only as they are read.</summary>
    public IEnumerable<SpeechFrame>? Speech { get; init; }

    public double EndSeconds { get; }

    /// <summary>For a file that lists voiced stretches only, the step of the unvoiced frames after the last.</summary>
    public double? TailStepSeconds { get; init; }

    /// <summary>How it was read, where the user might not expect it.</summary>
    public string[] Remarks { get; init; } = [];

    /// <summary>With the unvoiced frames that the file leaves out at the end of a recording of this length.</summary>
    public IEnumerable<ReferenceFrame> Covering(double seconds) => TailStepSeconds is double step
        ? Frames.Concat(ReferenceFrame.UnvoicedAfter(EndSeconds, step, (int)((seconds - EndSeconds) / step)))
        : Frames;
}
