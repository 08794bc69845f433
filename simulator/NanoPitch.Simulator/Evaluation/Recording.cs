namespace NanoPitch.Simulator.Evaluation;

/// <summary>A reference file with its audio, if there is any.</summary>
/// <param name="Name">What its track is called: the audio file's name without the extension.</param>
internal sealed record Recording(string Name, string ReferencePath, string? AudioPath)
{
    /// <summary>Its labels of speech. They are its reference too, if it has none of pitch.</summary>
    public string? LabelsPath { get; init; }

    public bool HasPitch => ReferencePath != LabelsPath;
}
