using System.CommandLine;
using NanoPitch.Simulator.Output;
using NanoPitch.Simulator.Scenes;

namespace NanoPitch.Cli.Eval;

/// <summary><c>nanopitch scenes</c>: makes the test conditions and scenes from a user's recordings.</summary>
internal static class ScenesCommand
{
    public static Command Create(Terminal terminal)
    {
        Argument<string> corpus = new("corpus")
        {
            Description = "A folder of speech with references, itself or in dev/, and optionally noise/ and everyday/",
        };
        Option<string> folder = new("--out-dir")
        {
            HelpName = "folder",
            Description = "A new or empty folder for the audio and its references",
            Required = true,
        };
        Option<bool> speech = new("--speech")
        {
            Description = "Make the scenes for a talk switch instead, with any interference/ and vowels/",
        };
        Command command = new("scenes", "Make noisy lines, conversations and rooms of your recordings, for eval.")
        {
            corpus, folder, speech,
        };
        command.SetAction(parsed =>
            Run(parsed.GetRequiredValue(corpus), parsed.GetRequiredValue(folder), parsed.GetValue(speech), terminal));
        return command.WithExamples(
            "nanopitch scenes corpus --out-dir scenes",
            "nanopitch eval scenes --by-folder --method fused --tracks other-tracker",
            "nanopitch scenes corpus --speech --out-dir talk",
            "nanopitch eval talk --speech --by-folder");
    }

    private static int Run(string corpus, string folder, bool forTalk, Terminal terminal)
    {
        // Files from another corpus would be scored with these, and a recording could be overwritten.
        if (File.Exists(folder) || (Directory.Exists(folder) && Directory.EnumerateFileSystemEntries(folder).Any()))
        {
            throw new UsageException($"--out-dir {folder} must be a new or empty folder");
        }

        terminal.Output.OutliveReader();
        SceneMaterial material = new(corpus, terminal.Warn, forTalk);
        SceneFolder writer = new(folder);
        Scene[] scenes = forTalk
            ? new TalkSceneMaker(material).All
            : [.. SceneFolder.ConditionsOf(material), .. new SceneMaker(material).All];
        foreach (Scene scene in scenes)
        {
            int files = writer.Write(scene, terminal.Interrupted).Length;
            string measures = string.Join(", ", scene.Measures.Select(measure => measure.Name));
            terminal.Out.WriteLine(Printable.Line(files > 0
                ? $"{scene.Name,-20} {files,4} {(files == 1 ? "file; " : "files;")} judge by {measures}"
                : $"{scene.Name,-20} not made; it needs {scene.Needs}"));
        }

        return ExitCode.Success;
    }
}
