using System.Text;
using NanoPitch.Simulator.Audio;
using NanoPitch.Simulator.Output;

namespace NanoPitch.Cli;

/// <summary>
/// The standard streams. Commands use these and never <see cref="Console"/>, so tests can run them in-process.
/// </summary>
internal sealed class Terminal(Stream input, Stream output, TextWriter error)
{
    public Stream Input { get; } = input;

    /// <summary>Standard output as bytes, unbuffered.</summary>
    public PipedOutput Output { get; } = new(output, "standard output");

    /// <summary>Standard output as UTF-8 text, unbuffered.</summary>
    public TextWriter Out => field ??= new StreamWriter(Output, new UTF8Encoding(false)) { AutoFlush = true };

    public TextWriter Error { get; } = error;

    public bool OutputIsInteractive { get; init; }

    /// <summary>Whether a person watches standard error; progress and summaries are shown only then.</summary>
    public bool ErrorIsInteractive { get; init; }

    /// <summary>Cancelled by Ctrl-C. A command may finish up, or let the cancellation end it quietly.</summary>
    public CancellationToken Interrupted { get; init; }

    /// <summary>Measures how long a board has been silent.</summary>
    public TimeProvider Clock { get; init; } = TimeProvider.System;

    /// <summary>The size of the window at this moment; 0 where it is unknown.</summary>
    public Func<(int Columns, int Rows)> WindowSize { get; init; } = () => (0, 0);

    /// <summary>The next key that has been pressed, if any. It never waits.</summary>
    public Func<char?> TryReadKey { get; init; } = () => null;

    /// <summary>Hands a file to the user's browser.</summary>
    public Action<string> OpenInBrowser { get; init; } = _ => { };

    public void Warn(string message) => Report($"warning: {message}");

    /// <summary>Writes one line to standard error under the tool's name.</summary>
    public void Report(string message) => Tell($"nanopitch: {message}");

    /// <summary>Writes one line to standard error.</summary>
    public void Tell(string line)
    {
        try
        {
            Error.WriteLine(Printable.Line(line));
        }
        catch (IOException)
        {
            // The terminal has hung up, or the log's disk is full. The results and the exit code still count.
        }
    }

    /// <summary>Opens a file, or standard input for -.</summary>
    public AudioFile OpenAudio(string path, AudioOptions options) =>
        path == "-" ? AudioFile.Open(Input, "standard input", options) : AudioFile.Open(path, options);
}
