using System.Diagnostics;

namespace NanoPitch.Cli;

/// <summary>
/// One line of progress on standard error, for a person only, and only once the work has taken a moment.
/// </summary>
internal sealed class ProgressLine(Terminal terminal, bool wanted = true) : IDisposable
{
    private const int BarWidth = 24;
    private static readonly TimeSpan Interval = TimeSpan.FromSeconds(0.25);

    private readonly Lock _lock = new();
    private readonly Stopwatch _sinceShown = Stopwatch.StartNew();
    private int _shownLength;

    /// <summary>Whether <see cref="Show"/> would draw now, so that its text is worth making.</summary>
    public bool IsDue => wanted && terminal.ErrorIsInteractive && _sinceShown.Elapsed >= Interval;

    /// <param name="fraction">How much is done, if that is known.</param>
    public void Show(double? fraction, string text)
    {
        lock (_lock)
        {
            if (IsDue)
            {
                string line = fraction is double done
                    ? $"[{new string('#', (int)(Math.Clamp(done, 0, 1) * BarWidth)),-BarWidth}] "
                        + $"{100 * done,3:0}%  {text}"
                    : text;
                terminal.Error.Write($"\r{line.PadRight(_shownLength)}");
                _shownLength = line.Length;
                _sinceShown.Restart();
            }
        }
    }

    /// <summary>Clears the line, then lets <paramref name="write"/> print whole lines in its place.</summary>
    public void Interject(Action write)
    {
        lock (_lock)
        {
            if (_shownLength > 0)
            {
                terminal.Error.Write($"\r{new string(' ', _shownLength)}\r");
                _shownLength = 0;
            }

            write();
        }
    }

    public void Dispose() => Interject(() => { });
}
