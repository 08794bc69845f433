namespace NanoPitch.Simulator.Output;

/// <summary>What a track's rows hold, in any format.</summary>
/// <param name="KeepsUnvoiced">Whether an unvoiced row has the best guess, and not 0.</param>
/// <param name="HasSpeech">Whether the speech decision is written.</param>
internal readonly record struct RowStyle(bool KeepsUnvoiced = false, bool HasSpeech = false);
