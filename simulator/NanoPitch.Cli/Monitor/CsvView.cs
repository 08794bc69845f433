using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Protocol;

namespace NanoPitch.Cli.Monitor;

/// <summary>A row for every frame received: the columns of <c>track</c>, then what only a board knows.</summary>
internal sealed class CsvView(Terminal terminal, bool keepUnvoiced) : IMonitorView
{
    private readonly AsciiWriter _text = new(terminal.Output);
    private bool _hasHeader;

    public bool IsClosed => false;

    public void Add(ReceivedFrame frame)
    {
        if (!_hasHeader)
        {
            _hasHeader = true;
            _text.Append(CsvTrackWriter.ColumnNames).Append(",level,clipped,gap,no_signal,lost\n"u8);
        }

        CsvTrackWriter.AppendColumns(_text, frame.Row, keepUnvoiced).Append(","u8).Append(frame.LevelDb, 0);
        foreach (FrameFlags flag in (ReadOnlySpan<FrameFlags>)[FrameFlags.Clipped, FrameFlags.Gap, FrameFlags.NoSignal])
        {
            _text.Append(frame.Has(flag) ? ",1"u8 : ",0"u8);
        }

        _text.Append(","u8).Append(frame.LostBefore, 0).Append("\n"u8);
    }

    public void Note(string message) => terminal.Report(message);

    public void SetTrouble(string? message) => Note(message ?? "packets arrive now");

    public void Refresh() => _text.Flush();

    public void Show(Action receive)
    {
        try
        {
            receive();
        }
        finally
        {
            Refresh();
        }
    }
}
