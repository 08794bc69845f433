using System.ComponentModel;
using NanoPitch.Simulator.Files;
using NanoPitch.Simulator.Output;

namespace NanoPitch.Cli.Monitor;

/// <summary>The monitor for a browser: one HTML file that the tool carries.</summary>
internal static class WebPage
{
    public const string FileName = "nanopitch-monitor.html";

    private static ReadOnlySpan<byte> Signature => "content=\"nanoPitch monitor\""u8;

    /// <summary>Null in a build that was made without Node.js.</summary>
    public static Stream? Embedded() => typeof(WebPage).Assembly.GetManifestResourceStream(FileName);

    public static void WriteAndOpen(Stream? page, string path, Terminal terminal)
    {
        if (page is null)
        {
            throw new IOException(
                "this build lacks the web page; with Node.js, run 'npm --prefix monitor run build' and build again");
        }

        if (!path.EndsWith(".html", StringComparison.OrdinalIgnoreCase))
        {
            throw new UsageException("--web takes the name of an .html file");
        }

        if (File.Exists(path) && File.ReadAllBytes(path).AsSpan().IndexOf(Signature) < 0)
        {
            throw new IOException($"{path}: it is some other page, and would be lost; give --web another name");
        }

        using (var file = new AtomicFile(path))
        {
            page.CopyTo(file.Stream);
            file.Commit();
        }

        string fullPath = Path.GetFullPath(path);
        terminal.Out.WriteLine(terminal.OutputIsInteractive ? Printable.Line(fullPath) : fullPath);
        try
        {
            terminal.OpenInBrowser(fullPath);
        }
        catch (Win32Exception)
        {
            terminal.Report("no browser could be started; open that file in Chrome or Edge");
        }
    }
}
