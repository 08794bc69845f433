using NanoPitch.Simulator.Synthesis;
using NanoPitch.Training.Material;
using NanoPitch.Training.Network;
using NanoPitch.Training.Speech;

namespace NanoPitch.Training;

/// <summary>Trains networks from pools of sources, and writes their weights and golden files.</summary>
internal sealed class TrainingRun
{
    private const int HeldOutVoices = 300, HeldOutScenes = 1500;

    private readonly string _root;
    private readonly int _seed;
    private readonly double _share;
    private readonly Provenance _provenance;
    private readonly Recordings _recordings;
    private readonly SourcePool _heldOutPool;
    private SourcePool? _firstPool, _laterPool;

    /// <param name="share">Of the recipe's steps. A short run needs fewer sources, and is spared making them.</param>
    public TrainingRun(string corpus, string labelFolder, string root, int seed, double share)
    {
        (_root, _seed, _share) = (root, seed, share);
        (_recordings, Recordings heldOut) = Recordings.Load(corpus, labelFolder);
        _provenance = Provenance.Of(corpus, labelFolder);
        _heldOutPool = new(heldOut, recordedShare: 1, HeldOutVoices, seed: 0);
    }

    public static Weights ReadWeights(string root, Shape shape)
    {
        (Weights weights, WeightsFile file) = (new(shape), WeightsFile.Of(shape));
        file.Parse(File.ReadAllText(Path.Combine(root, WeightsFile.Folder, file.Name)), weights.Layers);
        return weights;
    }

    /// <summary>Takes networks through all their courses, and returns their weights in the same order.</summary>
    public Weights[] FollowRecipe(Shape[] shapes)
    {
        // All the first courses come first, so that their pool can go before the next is made.
        Weights[] trained = [.. shapes.Select(shape => Train(shape, null, Recipe.CoursesOf(shape)[0], number: 0))];
        for (int n = 0; n < shapes.Length; n++)
        {
            foreach ((int number, Course course) in Recipe.CoursesOf(shapes[n]).Index().Skip(1))
            {
                trained[n] = Train(shapes[n], trained[n], course, number);
            }

            Write(trained[n], departures: "");
        }

        return trained;
    }

    /// <param name="start">Weights to go on from; null to start afresh.</param>
    /// <param name="departures">From the recipe, for the header.</param>
    public void TryCourse(Shape shape, Weights? start, Course course, string departures) =>
        Write(Train(shape, start, course, number: start is null ? 0 : 1), departures);

    public void TrainSpeech(Weights pitch, int steps, string departures)
    {
        double hours = Recipe.SpeechHours * Math.Min((double)steps / Recipe.SpeechSteps, 1);
        SpeechWeights weights = new SpeechTrainer(pitch, Console.Out)
            .Train(LaterPool(), _heldOutPool, Math.Max(hours, 1), steps, SeedFor(50));
        Write(WeightsFile.Speech, weights.Layers, departures, SpeechGoldenFile.Format(pitch, weights));
    }

    private Weights Train(Shape shape, Weights? start, Course course, int number)
    {
        SourcePool pool = number == 0 ? _firstPool ??= NewPool(Recipe.FirstVoices, SeedFor(10)) : LaterPool();
        SceneMixer mixer = new(new SeededRandom(0), _heldOutPool, Recipe.ForPitch);
        Trainer trainer = new(pool, [.. Enumerable.Range(0, HeldOutScenes).Select(_ => mixer.Next())], Console.Out);
        return trainer.Train(shape, start, course, SeedFor(20 + 5 * number));
    }

    private SourcePool LaterPool()
    {
        _firstPool = null;
        return _laterPool ??= NewPool(Recipe.LaterVoices, SeedFor(11));
    }

    private SourcePool NewPool(int voices, long seed) => new(
        _recordings, Recipe.RecordedVoiceShare, Math.Clamp((int)(Math.Sqrt(_share) * voices), HeldOutVoices, voices),
        seed);

    private long SeedFor(int purpose) => 100L * _seed + purpose;

    private void Write(Weights weights, string departures) =>
        Write(WeightsFile.Of(weights.Shape), weights.Layers, departures, GoldenFile.Format(weights));

    private void Write(WeightsFile file, Layer[] layers, string departures, string golden)
    {
        string source = file.Format(layers, _provenance.Lines(_seed, departures));
        File.WriteAllText(Path.Combine(_root, WeightsFile.Folder, file.Name), source);
        File.WriteAllText(Path.Combine(_root, GoldenFile.Folder, $"{file.Size}.txt"), golden);
    }
}
