using System.ComponentModel;
using System.Text;
using NanoPitch.Cli;
using NanoPitch.Cli.Monitor;

namespace NanoPitch.Tests.Boards;

/// <summary>Writing the page out. The page itself is tested in monitor/tests, which needs Node.js.</summary>
public sealed class WebPageTests : IDisposable
{
    private const string Page = "<meta name=\"generator\" content=\"nanoPitch monitor\" />";

    private readonly TempFolder _folder = new();

    public void Dispose() => _folder.Dispose();

    [Fact]
    public void ItReplacesAnOlderCopyAndIsOpened()
    {
        string path = _folder.Write("monitor.html", Page + "older");
        string? opened = null;
        Write(path, file => opened = file);

        Assert.Equal((path, Page), (opened, File.ReadAllText(path)));
    }

    [Fact]
    public void WithNoBrowserItIsStillWritten()
    {
        string error = Write(_folder.PathOf("monitor.html"), _ => throw new Win32Exception());

        Assert.Contains("open that file in Chrome or Edge", error, StringComparison.Ordinal);
        Assert.Equal(Page, File.ReadAllText(_folder.PathOf("monitor.html")));
    }

    [Fact]
    public void SomebodyElsesPageIsKept()
    {
        string path = _folder.Write("index.html", "mine");

        Assert.Throws<IOException>(() => Write(path, _ => { }));
        Assert.Equal("mine", File.ReadAllText(path));
    }

    [Fact]
    public void ItTakesNoOtherOption() => Tool.Run("monitor", "--web", "--port", "COM5").FailedWith("no other option");

    private static string Write(string path, Action<string> open)
    {
        using var error = new StringWriter();
        WebPage.WriteAndOpen(
            new MemoryStream(Encoding.UTF8.GetBytes(Page)),
            path,
            new Terminal(Stream.Null, Stream.Null, error) { OpenInBrowser = open });
        return error.ToString();
    }
}
