using NanoPitch.Simulator.Files;

namespace NanoPitch.Cli;

/// <summary>An output whose reader may leave, as <c>head</c> does. That ends a command that has no other.</summary>
internal sealed class PipedOutput(Stream stream, string name) : SequentialStream(FileAccess.Write)
{
    private Action? _readerLeft;
    private bool _hasReader = true;

    /// <summary>From now on, what nobody reads is discarded, so that the command's files are still written.</summary>
    public void OutliveReader(Action? readerLeft = null) => _readerLeft = readerLeft ?? (() => { });

    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            if (_hasReader)
            {
                stream.Write(buffer, offset, count);
            }
        }
        catch (IOException cause) when (_readerLeft is not null && StandardOutput.MeansClosedPipe(cause))
        {
            _hasReader = false;
            _readerLeft();
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(name, cause);
        }
    }
}
