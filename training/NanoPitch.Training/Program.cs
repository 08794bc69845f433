using System.CommandLine;
using System.ComponentModel;
using NanoPitch.Training.Labels;
using NanoPitch.Training.Material;
using NanoPitch.Training.Network;
using NanoPitch.Training.Voicing;

namespace NanoPitch.Training;

internal static class Program
{
    private static readonly Option<string> Corpus =
        Shared("--corpus", "A folder with train/, talkers/, sounds/ and rooms/", CorpusFolder.Default);

    private static readonly Option<string> LabelFolder = Shared("--labels", "The talkers' labels", "artifacts/labels");
    private static readonly Option<string> Root = Shared("--root", "The checkout that results are written into", ".");

    private static readonly Option<int> Seed =
        new("--seed") { Description = "Decides every random choice", DefaultValueFactory = _ => Recipe.Seed };

    private static readonly Option<int?> Steps = new("--steps") { Description = "Batches to train on, for a trial" };

    private static int Main(string[] arguments)
    {
        RootCommand command = new("Fits what nanoPitch learns from data.")
        {
            Corpus, LabelFolder, Root,
            Make("all", "Follow the whole recipe: the four commands below.", RunAll, Seed),
            Make("label", "Model-label the recordings in talkers/. Needs Praat and SPTK.", Label),
            NetworkCommand(),
            Make("speech", "Train the speech network on the checkout's fused.", TrainSpeech, Seed, Steps),
            Make("voicing", "Fit the other methods' voicing models, and write them as C#.", FitVoicing),
        };
        try
        {
            return command.Parse(arguments).Invoke(new() { EnableDefaultExceptionHandler = false });
        }
        catch (Exception failure) when (failure is IOException or InvalidDataException or UnauthorizedAccessException
            or ArgumentException or ArithmeticException or Win32Exception)
        {
            Console.Error.WriteLine(failure.Message);
            return 1;
        }
    }

    private static Option<string> Shared(string name, string description, string usual) =>
        new(name) { Description = description, DefaultValueFactory = _ => usual, Recursive = true };

    private static Command Make(string name, string description, Action<ParseResult> action, params Option[] options)
    {
        Command command = new(name, description);
        Array.ForEach(options, command.Add);
        command.SetAction(action);
        return command;
    }

    private static void RunAll(ParseResult parsed)
    {
        RootWith(parsed, WeightsFile.Folder, GoldenFile.Folder, VoicingFit.Folder);
        Label(parsed);
        FitVoicing(parsed);
        TrainingRun run = NewRun(parsed, share: 1);
        run.TrainSpeech(run.FollowRecipe(Shape.All)[0], Recipe.SpeechSteps, departures: "");
    }

    private static void Label(ParseResult parsed) =>
        Labeller.Run(parsed.GetRequiredValue(Corpus), parsed.GetRequiredValue(LabelFolder), Console.Out);

    private static Command NetworkCommand()
    {
        Option<string> method = new("--method") { Description = "Train only this one" };
        Option<bool> resume = new("--resume") { Description = "Repeat the last course on the checkout's weights" };
        Option<float?> rate = new("--rate") { Description = "The peak learning rate, for a trial" };
        method.AcceptOnlyFromAmong([.. Shape.All.Select(shape => shape.Method)]);
        void Train(ParseResult parsed)
        {
            if (parsed.GetValue(rate) is not (null or (> 0 and < 1)))
            {
                throw new ArgumentException($"{rate.Name} must lie between 0 and 1");
            }

            bool resumes = parsed.GetValue(resume);
            Shape[] shapes = [.. Shape.All.Where(shape => (parsed.GetValue(method) ?? shape.Method) == shape.Method)];
            Weights?[] starts =
                [.. shapes.Select(shape => resumes ? TrainingRun.ReadWeights(RootWith(parsed), shape) : null)];
            TrainingRun run = NewRun(parsed, (double)StepsOr(parsed, Recipe.FullSteps) / Recipe.FullSteps);
            if (Given(parsed, Steps, rate, resume) is not { Length: > 0 } departures)
            {
                run.FollowRecipe(shapes);
                return;
            }

            foreach ((Shape shape, Weights? start) in shapes.Zip(starts))
            {
                Course course = Recipe.CoursesOf(shape)[resumes ? ^1 : 0];
                course = course with
                {
                    Steps = StepsOr(parsed, course.Steps),
                    PeakRate = parsed.GetValue(rate) ?? course.PeakRate,
                };
                run.TryCourse(shape, start, course, departures);
            }
        }

        return Make(
            "network", "Train the fused methods, and write their weights as C.", Train,
            method, Seed, Steps, rate, resume);
    }

    private static void TrainSpeech(ParseResult parsed)
    {
        int steps = StepsOr(parsed, Recipe.SpeechSteps);
        Weights pitch = TrainingRun.ReadWeights(RootWith(parsed, WeightsFile.Folder), Shape.All[0]);
        NewRun(parsed, (double)steps / Recipe.SpeechSteps).TrainSpeech(pitch, steps, Given(parsed, Steps));
    }

    private static void FitVoicing(ParseResult parsed)
    {
        string root = RootWith(parsed, VoicingFit.Folder);
        (string corpus, string labelFolder) = (parsed.GetRequiredValue(Corpus), parsed.GetRequiredValue(LabelFolder));
        VoicingFit.Run(Recordings.Load(corpus, labelFolder).Training, root);
    }

    private static TrainingRun NewRun(ParseResult parsed, double share) => new(
        parsed.GetRequiredValue(Corpus), parsed.GetRequiredValue(LabelFolder),
        RootWith(parsed, WeightsFile.Folder, GoldenFile.Folder), parsed.GetValue(Seed), share);

    private static int StepsOr(ParseResult parsed, int usual)
    {
        int steps = parsed.GetValue(Steps) ?? usual;
        ArgumentOutOfRangeException.ThrowIfLessThan(steps, 1, Steps.Name);
        return steps;
    }

    /// <summary>Those of some options that the user typed, as they were typed.</summary>
    private static string Given(ParseResult parsed, params Option[] options) => string.Join(' ', options
        .Where(option => parsed.GetResult(option) is { Implicit: false })
        .SelectMany(option => parsed.GetResult(option)!.Tokens.Select(token => token.Value).Prepend(option.Name)));

    /// <summary>Fails before the work, and not after it.</summary>
    private static string RootWith(ParseResult parsed, params string[] folders)
    {
        string root = parsed.GetRequiredValue(Root);
        return folders.Select(folder => Path.Combine(root, folder))
            .FirstOrDefault(path => !Directory.Exists(path)) is { } missing
            ? throw new IOException($"{missing} does not exist; run from the checkout's root or give --root")
            : root;
    }
}
