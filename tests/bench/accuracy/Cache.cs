using System.Text.Json;
using System.Text.Json.Serialization;
using NanoPitch.Simulator.Files;

namespace NanoPitch.Bench.Accuracy;

/// <summary>Keeps the results of slow steps between runs, a JSON file each.</summary>
internal sealed class Cache(string folder)
{
    private static readonly JsonSerializerOptions Json =
        new() { NumberHandling = JsonNumberHandling.AllowNamedFloatingPointLiterals };

    private readonly HashSet<string> _madeInThisRun = [];

    /// <summary>The saved result, unless there is none, or it is outdated and from an earlier run.</summary>
    public T Get<T>(string name, bool outdated, Func<T> make)
    {
        string path = Path.Combine(folder, name + ".json");
        if (!File.Exists(path) || (outdated && !_madeInThisRun.Contains(name)))
        {
            AtomicFile.Write(path, JsonSerializer.SerializeToUtf8Bytes(make(), Json));
            _madeInThisRun.Add(name);
        }

        try
        {
            return JsonSerializer.Deserialize<T>(File.ReadAllBytes(path), Json)!;
        }
        catch (JsonException)
        {
            throw new InvalidDataException($"{path} is damaged or from another version; delete it");
        }
    }
}
