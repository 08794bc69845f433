using System.Text;
using NanoPitch.Boards;

namespace NanoPitch.Cli.Monitor;

/// <summary>
/// Watches for the lines that a board sends in place of packets, however its bytes are cut into reads.
/// </summary>
internal sealed class TextWatch(Action<string> note)
{
    private const int LongestLine = 300;

    private readonly StringBuilder _line = new();

    public bool SawTextMode { get; set; }

    /// <exception cref="IOException">The board says that it has stopped.</exception>
    public void Push(ReadOnlySpan<byte> bytes)
    {
        foreach (byte next in bytes)
        {
            if (next is >= 0x20 and < 0x7F && _line.Length < LongestLine)
            {
                _line.Append((char)next);
                continue;
            }

            if (next == '\r')
            {
                Read(_line.ToString());
            }

            _line.Clear();
        }
    }

    private void Read(string line)
    {
        SawTextMode |= line.Contains(",confidence:", StringComparison.Ordinal);
        if (line.StartsWith(Board.StopPrefix, StringComparison.Ordinal))
        {
            throw new IOException($"the board has stopped: {line[Board.StopPrefix.Length..]}");
        }

        if (line.StartsWith(Notices.WarningPrefix, StringComparison.Ordinal))
        {
            note($"on the board, {line[Notices.WarningPrefix.Length..]}");
        }
    }
}
