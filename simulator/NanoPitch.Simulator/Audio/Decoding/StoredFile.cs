using NanoPitch.Simulator.Files;

namespace NanoPitch.Simulator.Audio.Decoding;

/// <summary>The input as a file, for decoders that seek. A pipe is first copied to a temporary one.</summary>
internal sealed class StoredFile : IDisposable
{
    private readonly TemporaryFile? _copy;

    /// <summary>Takes over a reader from which nothing has been taken.</summary>
    public StoredFile(ByteReader reader)
    {
        using (reader)
        {
            if (reader.Path is null)
            {
                _copy = new TemporaryFile();
                reader.CopyTo(_copy.Stream);
                _copy.Stream.Close();
            }

            Path = reader.Path ?? _copy!.Path;
        }
    }

    public string Path { get; }

    public void Dispose() => _copy?.Dispose();
}
