using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Monitor;

/// <summary>The last few seconds of pitch as rows of Braille dots, on a logarithmic scale; and of speech.</summary>
internal sealed class PitchChart
{
    public const int AxisColumns = 8;

    private const int DotsPerRow = 4;
    private const int FramesPerDot = 4;
    private const int FramesPerColumn = 2 * FramesPerDot;
    private const int MostColumns = 120;

    private readonly Queue<ReceivedFrame> _frames = new();
    private readonly Queue<long> _speechColumns = new();
    private long _newestColumn;
    private long? _lastSpeechColumn;

    // The bit of each dot in a Braille cell: the left column from the top down, then the right.
    private static ReadOnlySpan<byte> DotBits => [0x01, 0x02, 0x04, 0x40, 0x08, 0x10, 0x20, 0x80];

    public void Add(ReceivedFrame frame)
    {
        _newestColumn = frame.Index / FramesPerColumn;
        if (frame.Has(FrameFlags.Voiced) && frame.IsTrusted)
        {
            _frames.Enqueue(frame);
        }

        if (_frames.Count > MostColumns * FramesPerColumn)
        {
            _frames.Dequeue();
        }

        if (frame.Has(FrameFlags.Speech) && _lastSpeechColumn != _newestColumn)
        {
            _lastSpeechColumn = _newestColumn;
            _speechColumns.Enqueue(_newestColumn);
        }

        if (_speechColumns.Count > MostColumns)
        {
            _speechColumns.Dequeue();
        }
    }

    /// <summary>A bar under the same columns as the pitch.</summary>
    public (string Axis, string Bar) DrawSpeech(int width)
    {
        int columns = ColumnsIn(width);
        HashSet<long> spoken = [.. _speechColumns];
        return ("speech │", string.Concat(
            Enumerable.Range(1 - columns, columns).Select(ago => spoken.Contains(_newestColumn + ago) ? '▄' : ' ')));
    }

    public IEnumerable<(string Axis, string Dots)> Draw(int width, int rows, int minHz, int maxHz)
    {
        int columns = ColumnsIn(width);
        double octaves = Math.Log2((double)maxHz / minHz);
        char[][] cells = [.. Enumerable.Range(0, rows).Select(_ => new char[columns])];
        foreach (ReceivedFrame frame in _frames)
        {
            long column = columns - 1 - (_newestColumn - (frame.Index / FramesPerColumn));
            if (column >= 0 && rows > 0)
            {
                double fromTop = Math.Log2(maxHz / frame.Row.FrequencyHz) / octaves;
                int dot = Math.Clamp((int)(fromTop * rows * DotsPerRow), 0, (rows * DotsPerRow) - 1);
                int side = (int)(frame.Index / FramesPerDot % 2);
                cells[dot / DotsPerRow][column] |= (char)DotBits[(side * DotsPerRow) + (dot % DotsPerRow)];
            }
        }

        return cells.Select((row, i) => (
            $"{maxHz * Math.Pow(2, -octaves * (i + 0.5) / rows),3:0} Hz │",
            string.Concat(row.Select(bits => bits == 0 ? ' ' : (char)('\u2800' + bits)))));
    }

    private static int ColumnsIn(int width) => Math.Clamp(width - AxisColumns, 1, MostColumns);
}
