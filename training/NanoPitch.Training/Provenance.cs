using System.Security.Cryptography;
using System.Text;
using NanoPitch.Training.Labels;
using NanoPitch.Training.Material;

namespace NanoPitch.Training;

/// <summary>What weights were fitted to. Each hash is the SHA-256 of what sha256sum prints for the files.</summary>
internal sealed record Provenance(string CorpusHash, string LabelHash)
{
    public static Provenance Of(string corpus, string labelFolder) => new(
        HashOfCorpus(corpus),
        Hash(CorpusFolder.Files(corpus, "talkers", "*.flac").Select(path => Labeller.PathOf(labelFolder, path))));

    public static string HashOfCorpus(string corpus) => Hash(
    [
        .. CorpusFolder.Files(corpus, "train", "*.wav"), .. CorpusFolder.Files(corpus, "train", "*.ref.csv"),
        .. ((string[])["talkers", "sounds", "rooms"]).SelectMany(part => CorpusFolder.Files(corpus, part, "*.flac")),
    ]);

    /// <summary>The lines of a generated file's header.</summary>
    /// <param name="departures">The options that made the run differ from the recipe.</param>
    public string[] Lines(int seed, string departures) =>
    [
        $"Recipe: {Recipe.Name} (Recipe.cs), seed {seed}{(departures.Length > 0 ? ", but with " : "")}{departures}",
        $"Corpus: {CorpusHash}",
        $"Labels: {LabelHash}",
    ];

    private static string Hash(IEnumerable<string> paths) => Hex(Encoding.UTF8.GetBytes(string.Concat(
        paths.Select(path => $"{Hex(File.ReadAllBytes(path))}  {Path.GetFileName(path)}\n"))));

    private static string Hex(byte[] content) => Convert.ToHexStringLower(SHA256.HashData(content));
}
