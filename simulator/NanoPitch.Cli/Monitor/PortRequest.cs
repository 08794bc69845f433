namespace NanoPitch.Cli.Monitor;

/// <summary>What <c>monitor</c> wants of a board on a serial port.</summary>
/// <param name="HasTimeLimit">Whether the run is to end by itself, after so much of the board's time.</param>
internal sealed record PortRequest(string Name, int BaudRate, string[] Commands, bool RecordsAudio, bool HasTimeLimit);
