namespace NanoPitch.Cli.Monitor;

/// <summary>What a CSV of frames says of speech.</summary>
internal enum SpeechColumns
{
    None,

    /// <summary>All that the wire carries.</summary>
    Decision,

    ConfidenceAndDecision,
}
