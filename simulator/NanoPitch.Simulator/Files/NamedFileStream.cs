namespace NanoPitch.Simulator.Files;

/// <summary>An unbuffered file whose failures to be written name it as the user knows it.</summary>
internal sealed class NamedFileStream(string path, string shownName, FileStreamOptions options)
    : FileStream(path, options)
{
    public override void Write(byte[] buffer, int offset, int count)
    {
        ValidateBufferArguments(buffer, offset, count);
        try
        {
            base.Write(buffer, offset, count);
        }
        catch (Exception cause) when (FileFailure.Covers(cause))
        {
            throw FileFailure.Of(shownName, cause);
        }
    }

    public override void WriteByte(byte value) => Write([value], 0, 1);
}
