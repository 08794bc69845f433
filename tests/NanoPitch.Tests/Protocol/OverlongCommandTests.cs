using NanoPitch.Tests.Boards;
using NanoPitch.Tests.Device;

namespace NanoPitch.Tests.Protocol;

/// <summary>An overlong command gets one error, and the next is carried out, however the link cuts them up.</summary>
public sealed class OverlongCommandTests
{
    public static TheoryData<int> Lengths => [41, 63, 64, 65, 200, 254, 255, 256, 257, 270, 297, 511, 512, 513, 1000];

    /// <summary>The driver keeps 256 bytes, and so drops the ending of a longer line.</summary>
    [Theory]
    [MemberData(nameof(Lengths))]
    public void OnAUart(int length) => AssertAnswered(new Rig("esp32")
        .At(0.5, sim => sim.Uart.Type(Overlong(length) + "\r\n"))
        .At(0.75, sim => sim.Uart.Type("range 80 300\n")).Run().Uart);

    [Theory]
    [MemberData(nameof(Lengths))]
    public void OverBle(int length) => AssertAnswered(Rig.WithPhone()
        .At(0.5, sim => Assert.True(sim.Phone.Write(Overlong(length))))
        .At(0.75, sim => Assert.True(sim.Phone.Write("range 80 300"))).Run().Ble);

    [Theory]
    [MemberData(nameof(Lengths))]
    public void OnALinkThatLosesNothing(int length)
    {
        var link = new ScriptedLink();
        link.Type(Ascii.Bytes(Overlong(length) + "\r\nrange 80 300\n"));
        var device = new PitchDevice(new PitchSettings());
        device.AddUart(link, 460_800, OutputMode.Binary);
        device.Run(new Playback(Glide.Samples));

        AssertAnswered(link.Log);
    }

    [Fact]
    public void EachOfTwoGetsItsError() => Assert.Equal(
        [ReplyCode.TooLong, ReplyCode.TooLong, ReplyCode.UnknownCommand],
        new Rig("stm32").At(0.1, sim => sim.Uart.Type(Overlong(300) + "\n"))
            .At(1, sim => sim.Uart.Type(Overlong(300) + "\n"))
            .At(2, sim => sim.Uart.Type("what\n")).Run().Uart.Replies);

    [Fact]
    public void SpacesDoNotCount() => Assert.Equal(
        [ReplyCode.Ok],
        new Rig("stm32").At(0.1, sim => sim.Uart.Type($"range{new string(' ', 100)}80 300\n"))
            .Run().Uart.Replies);

    private static string Overlong(int length) => "threshold0.".PadRight(length, '0');

    private static void AssertAnswered(StreamLog link)
    {
        Assert.Equal([ReplyCode.TooLong, ReplyCode.Ok], link.Replies);
        Assert.Equal((80, 301), (link.Statuses[^1].MinHz, link.Frames.Count));
    }
}
