using NanoPitch.Simulation;

namespace Intercom.Tests;

/// <summary>
/// <c>dotnet run -- FILE.wav</c> runs the intercom on a recording, and prints when it would transmit.
/// </summary>
internal static class Replay
{
    private static int Main(string[] arguments)
    {
        if (arguments is not [string recording])
        {
            Console.Error.WriteLine("Give one WAV file.");
            return 2;
        }

        SimulatedBoard board = new();
        try
        {
            board.Microphone.Play(recording);
        }
        catch (Exception failure)
            when (failure is IOException or InvalidDataException or UnauthorizedAccessException or ArgumentException)
        {
            Console.Error.WriteLine(failure.Message);
            return 1;
        }

        board.Run(typeof(Program));
        var spans = board.Pin(Program.TransmitPin).HighSpans;
        foreach ((double from, double to) in spans)
        {
            Console.WriteLine($"transmits from {from:0.00} to {to:0.00} s");
        }

        double onAirSeconds = spans.Sum(span => span.To - span.From);
        Console.WriteLine($"on air for {onAirSeconds:0.0} of {board.Microphone.Seconds:0.0} s");
        return 0;
    }
}
