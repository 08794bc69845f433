using NanoPitch.Desktop.Protocol;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Monitor;

/// <summary>A row for every frame received: the columns of <c>track</c>, then what only a board knows.</summary>
internal sealed class CsvView(Terminal terminal, BoardReceiver board, bool keepUnvoiced, SpeechColumns speech)
    : IMonitorView
{
    private readonly AsciiWriter _text = new(terminal.Output);
    private bool _hasHeader;
    private bool _hasWarned;

    public bool IsClosed => false;

    public void Add(ReceivedFrame frame)
    {
        if (!_hasHeader)
        {
            _hasHeader = true;
            _text.Append(CsvTrackWriter.ColumnNames).Append(",level,clipped,gap,no_signal,lost"u8)
                .Append(speech == SpeechColumns.ConfidenceAndDecision ? ",speech_confidence"u8 : [])
                .Append(speech == SpeechColumns.None ? "\n"u8 : ",speech\n"u8);
        }

        CsvTrackWriter.AppendColumns(_text, frame.Row, keepUnvoiced).Append(","u8).Append(frame.LevelDb, 0);
        foreach (FrameFlags flag in (ReadOnlySpan<FrameFlags>)[FrameFlags.Clipped, FrameFlags.Gap, FrameFlags.NoSignal])
        {
            _text.Append(frame.Has(flag) ? ",1"u8 : ",0"u8);
        }

        _text.Append(","u8).Append(frame.LostBefore, 0);
        if (speech != SpeechColumns.None)
        {
            AppendSpeech(frame);
        }

        _text.Append("\n"u8);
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

    private void AppendSpeech(ReceivedFrame frame)
    {
        if (speech == SpeechColumns.ConfidenceAndDecision)
        {
            CsvTrackWriter.AppendSpeechConfidence(_text, frame.SpeechConfidence);
        }

        // A 0 would claim that nobody talks.
        _text.Append(frame.Has(FrameFlags.Speech) ? ",1"u8 : board.LacksSpeech ? ",nan"u8 : ",0"u8);
        if (board.LacksSpeech && !_hasWarned)
        {
            _hasWarned = true;
            terminal.Warn("the board's firmware is too old to make a speech decision, so that column is nan");
        }
    }
}
