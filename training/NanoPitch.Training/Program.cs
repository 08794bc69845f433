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

    private static int Main(string[] arguments)
    {
        RootCommand command = new("Fits what nanoPitch learns from data.")
        {
            Corpus, LabelFolder, Root, LabelCommand(), NetworkCommand(), VoicingCommand(),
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

    private static Command LabelCommand()
    {
        Command command = new("label", "Model-label the recordings in talkers/. Needs Praat and SPTK.");
        command.SetAction(parsed =>
        {
            string labels = Directory.CreateDirectory(parsed.GetRequiredValue(LabelFolder)).FullName;
            string[] recordings = Recordings.Files(parsed.GetRequiredValue(Corpus), "talkers", "*.flac");
            foreach (string folder in recordings.Select(path => Path.GetDirectoryName(path)!).Distinct().Order())
            {
                Console.WriteLine($"{folder}: {Labeller.Label(folder, labels)} recordings labelled");
            }
        });
        return command;
    }

    private static Command NetworkCommand()
    {
        Option<string> method = new("--method") { Description = "Train only this one" };
        Option<int> seed = new("--seed") { Description = "Decides every random choice", DefaultValueFactory = _ => 1 };
        Option<int> steps = new("--steps") { Description = "Batches to train on", DefaultValueFactory = _ => 100_000 };
        Option<bool> resume = new("--resume") { Description = "Go on from the checkout's weights; give a new --seed" };
        Option<float?> rate = new("--rate") { Description = "The peak learning rate: 0.005, or half that to resume" };
        method.AcceptOnlyFromAmong([.. Shape.All.Select(shape => shape.Method)]);
        Command command = new("network", "Train the fused methods, and write their weights as C.")
        {
            method, seed, steps, rate, resume,
        };
        command.SetAction(parsed =>
        {
            ArgumentOutOfRangeException.ThrowIfLessThan(parsed.GetValue(steps), 1, steps.Name);
            if (parsed.GetValue(rate) is not (null or (> 0 and < 1)))
            {
                throw new ArgumentException($"{rate.Name} must lie between 0 and 1");
            }

            string root = RootWith(parsed, NetworkTraining.WeightsFolder, NetworkTraining.GoldenFolder);
            (Recordings training, Recordings heldOut) = Load(parsed);
            Shape[] shapes = [.. Shape.All.Where(shape => (parsed.GetValue(method) ?? shape.Method) == shape.Method)];
            NetworkTraining.Run(
                training, heldOut, shapes, parsed.GetValue(steps), parsed.GetValue(rate), parsed.GetValue(seed),
                parsed.GetValue(resume), root);
        });
        return command;
    }

    private static Command VoicingCommand()
    {
        Command command = new("voicing", "Fit the other methods' voicing models, and write them as C#.");
        command.SetAction(parsed =>
        {
            string root = RootWith(parsed, VoicingFit.Folder);
            VoicingFit.Run(Load(parsed).Training, root);
        });
        return command;
    }

    private static (Recordings Training, Recordings HeldOut) Load(ParseResult parsed) =>
        Recordings.Load(parsed.GetRequiredValue(Corpus), parsed.GetRequiredValue(LabelFolder));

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
