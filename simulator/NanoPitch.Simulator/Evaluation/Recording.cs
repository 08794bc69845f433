namespace NanoPitch.Simulator.Evaluation;

/// <summary>A reference file with its audio, if there is any.</summary>
/// <param name="Name">What its track is called: the audio file's name without the extension.</param>
internal sealed record Recording(string Name, string ReferencePath, string? AudioPath);
