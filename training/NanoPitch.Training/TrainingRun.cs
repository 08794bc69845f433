using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;
using NanoPitch.Training.Network;
using NanoPitch.Training.Speech;

namespace NanoPitch.Training;

/// <summary>Trains networks from one pool of sources, and writes their weights and golden files.</summary>
internal sealed class TrainingRun
{
    private const int HeldOutVoices = 300, HeldOutScenes = 1500;

    private readonly string _root;
    private readonly int _seed;
    private readonly Provenance _provenance;
    private readonly SourcePool _pool, _heldOutPool;

    /// <param name="share">Of the recipe's steps. A short run needs fewer sources, and is spared making them.</param>
    public TrainingRun(string corpus, string labelFolder, string root, int seed, double share)
    {
        (_root, _seed) = (root, seed);
        (Recordings training, Recordings heldOut) = Recordings.Load(corpus, labelFolder);
        _provenance = Provenance.Of(corpus, labelFolder);
        int voices = Math.Clamp((int)(Math.Sqrt(share) * Recipe.Voices), HeldOutVoices, Recipe.Voices);
        _pool = new(training, Recipe.RecordedVoiceShare, voices, SeedFor(10));
        _heldOutPool = new(heldOut, recordedShare: 1, HeldOutVoices, seed: 0);
    }

    public static Weights ReadWeights(string root, Shape shape)
    {
        (Weights weights, WeightsFile file) = (new(shape), WeightsFile.Of(shape));
        file.Parse(File.ReadAllText(Path.Combine(root, WeightsFile.Folder, file.Name)), weights.Layers);
        return weights;
    }

    /// <param name="start">Weights to go on from; null to start afresh.</param>
    /// <param name="departures">From the recipe, for the header.</param>
    public Weights TrainPitch(Shape shape, Weights? start, int steps, float rate, string departures)
    {
        SceneMixer mixer = new(new SeededRandom(0), _heldOutPool, Recipe.ForPitch);
        Trainer trainer = new(_pool, [.. Enumerable.Range(0, HeldOutScenes).Select(_ => mixer.Next())], Console.Out);
        Weights weights = trainer.Train(shape, start, steps, rate, SeedFor(20));
        Write(WeightsFile.Of(shape), weights.Layers, departures, GoldenFile.Format(weights));
        return weights;
    }

    public void TrainSpeech(Weights pitch, int steps, string departures)
    {
        double hours = Recipe.SpeechHours * Math.Min((double)steps / Recipe.SpeechSteps, 1);
        SpeechWeights weights =
            new SpeechTrainer(pitch, Console.Out).Train(_pool, _heldOutPool, Math.Max(hours, 1), steps, SeedFor(30));
        Write(WeightsFile.Speech, weights.Layers, departures, SpeechGoldenFile.Format(pitch, weights));
    }

    private long SeedFor(int purpose) => 100L * _seed + purpose;

    private void Write(WeightsFile file, Layer[] layers, string departures, string golden)
    {
        string source = file.Format(layers, _provenance.Lines(_seed, departures));
        File.WriteAllText(Path.Combine(_root, WeightsFile.Folder, file.Name), source);
        File.WriteAllText(Path.Combine(_root, GoldenFile.Folder, $"{file.Size}.txt"), golden);
    }
}
