using NanoPitch.Boards;
using NanoPitch.Simulation;

namespace NanoPitch.Tests.Boards;

public sealed class BleTests
{
    private const int Passkey = 271_828;

    [Theory]
    [InlineData("esp32")]
    [InlineData("esp32s3")]
    public void TheRadioIsOffUntilItIsSwitchedOn(string board) =>
        Assert.False(new Rig(board).Run().Simulated.Phone.SeesBoard);

    [Fact]
    public void EachNotificationOfFramesIsOneWholePacketOfTwo()
    {
        Rig rig = Rig.WithPhone().Run();

        Assert.Equal(rig.Uart.Frames, rig.Ble.Frames);
        Assert.Equal(150, rig.Ble.Writes.Count(write => write is [0xA5, 0x5A, 0x11, 14, ..] && write.Length == 20));
    }

    [Fact]
    public void ACommandNeedsNoLineEndingAndSetsTheModeOfItsOwnLinkOnly()
    {
        Rig rig = Rig.WithPhone()
            .At(0.5, sim => sim.Phone.Write("mode audio"))
            .At(1, sim => sim.Phone.Write("mode text"))
            .At(1.5, sim => sim.Phone.Write("range 80 450"))
            .Run();

        Assert.Equal([ReplyCode.NoAudioHere], rig.Ble.Replies);
        Assert.StartsWith("pitch:", rig.Ble.Lines[^1], StringComparison.Ordinal);
        Assert.Contains(rig.Ble.Lines, line => line.Contains("fmin=80 fmax=450", StringComparison.Ordinal));
        Assert.True(rig.Uart.Statuses[^1] is { MinHz: 80, MaxHz: 450, Mode: OutputMode.Binary });
    }

    [Fact]
    public void TextModeShowsEveryFourthFrame()
    {
        Rig rig = Rig.WithPhone(board => board.UartMode = board.BleMode = OutputMode.Text).Run();
        string[] everyFourth = [.. rig.Uart.Lines.Where(line => line[0] != '#').Where((_, frame) => frame % 4 == 0)];

        Assert.Equal(everyFourth[^60..], rig.Ble.Lines[^60..]);
    }

    [Theory]
    [InlineData(9600)]
    [InlineData(16_800)]
    [InlineData(460_800)]
    public void BothLinksAnswerAndThePhoneLosesNoFrameToReplies(int baudRate)
    {
        Rig rig = Rig.WithPhone(board => board.BaudRate = baudRate)
            .At(0.3, sim => sim.Uart.Type("status\nwhat\n"))
            .At(0.3, sim => sim.Phone.Write("what\nrange 1 2\nstatus"))
            .Run();

        Assert.Equal([ReplyCode.Ok, ReplyCode.UnknownCommand], rig.Uart.Replies);
        Assert.Equal([ReplyCode.UnknownCommand, ReplyCode.BadRange, ReplyCode.Ok], rig.Ble.Replies);
        Assert.Equal(301, rig.Ble.Frames.Count);
    }

    [Theory]
    [InlineData(1.00)]
    [InlineData(1.01)]
    [InlineData(1.05)]
    public void APhoneGetsAStatusBeforeAnyFrame(double connectSeconds)
    {
        Rig rig = new Rig("esp32", board => ((Esp32Board)board).Ble = BleAccess.Open)
            .At(connectSeconds, sim => sim.Phone.Connect()).Run();

        Assert.True(rig.Ble.Writes[0] is [0xA5, 0x5A, 0x12, ..]);
    }

    [Fact]
    public void AWriteThatFindsNoRoomIsRefusedWhole()
    {
        int accepted = 0;
        Rig rig = Rig.WithPhone(audio: [.. Glide.Samples, .. Glide.Samples])
            .At(0.2, sim => accepted = Enumerable.Range(0, 20).Count(_ => sim.Phone.Write("status"))).Run();

        Assert.InRange(accepted, 2, 19);
        Assert.Equal(Enumerable.Repeat(ReplyCode.Ok, accepted), rig.Ble.Replies);
    }

    [Theory]
    [InlineData(false, null)]
    [InlineData(true, null)]
    [InlineData(true, Passkey + 1)]
    public void WithoutThePasskeyAPhoneHearsAndChangesNothing(bool pairs, int? passkey)
    {
        Rig rig = PairingRig()
            .At(0.2, pairs ? sim => sim.Phone.Pair(passkey) : _ => { })
            .At(0.5, sim => Assert.False(sim.Phone.Write("range 80 90")))
            .Run();

        Assert.Empty(rig.Ble.Writes);
        Assert.Equal(500, rig.Uart.Statuses[^1].MaxHz);
    }

    [Fact]
    public void PairingHoldsForOneConnectionOnly()
    {
        Rig rig = PairingRig()
            .At(1, sim => sim.Phone.Pair(Passkey))
            .At(1.3, sim => Assert.True(sim.Phone.Write("status")))
            .At(2, ChangePhones)
            .Run();

        Assert.Equal([ReplyCode.Ok], rig.Ble.Replies);
        Assert.InRange(rig.Ble.ArrivalSeconds[0], 1, 1.2);
        Assert.InRange(rig.Ble.ArrivalSeconds[^1], 1.9, 2);

        static void ChangePhones(SimulatedBoard sim)
        {
            sim.Phone.Disconnect();
            sim.Phone.Connect();
        }
    }

    [Fact]
    public void PairingNeedsAPasskey() => Assert.Contains(
        "passkey", Assert.Throws<ArgumentException>(Rig.WithPhone(board => board.Ble = BleAccess.Paired).Run).Message,
        StringComparison.Ordinal);

    [Fact]
    public void APhonePairsAgainAfterTheBoardIsReset()
    {
        Rig before = PairingRig().At(0.2, sim => sim.Phone.Pair(Passkey)).Run();
        Rig after = before.Again(PairingRig().Board).At(0.2, sim => sim.Phone.Pair(Passkey));
        after.Simulated.Phone.Connect();

        Assert.InRange(after.Run().Ble.Frames.Count, 260, 290);
    }

    [Fact]
    public void AFirstWriteMakesAndroidAskForThePasskey()
    {
        Rig rig = PairingRig().At(0.5, sim => sim.Phone.Write("status"));
        rig.Simulated.Phone.PasskeyWhenAsked = Passkey;

        Assert.Equal([ReplyCode.Ok], rig.Run().Ble.Replies);
    }

    [Fact]
    public void ByDefaultTheRadioIsNeverRestarted()
    {
        Rig rig = Rig.WithRadio(board => board.Pitch.Options = PitchOptions.IdleGate, new float[8000 * 100]).Run();

        Assert.Equal("nanoPitch-000001\0".Length, rig.Simulated.Phone.Server.LeakedBytes);
        Assert.Equal((0u, 0L), (rig.Uart.Statuses[^1].Overruns, rig.Uart.Receiver.LostFrames));
    }

    [Fact]
    public void RestartsBringAdvertisingBackAfterAFailedConnectionAndFlagTheAudioThatTheyCost()
    {
        Rig rig = Rig.WithRadio(board => board.BleRestartSeconds = 1)
            .At(0.3, sim => sim.Phone.FailToConnect())
            .At(0.9, sim => Assert.False(sim.Phone.SeesBoard))
            .At(1.4, sim => sim.Phone.Connect())
            .Run();

        // The last 1.6 s, give or take the tracker's delay and a link's rest.
        Assert.InRange(rig.Ble.Frames.Count, 150, 175);
        Assert.Equal((1u, 0L), (rig.Uart.Statuses[^1].Overruns, rig.Ble.Receiver.LostFrames));
        GlideAssert.AssertRecovers(rig.Uart, 1.35);
    }

    [Fact]
    public void TheRadioRestartsBetweenTwoCancelledPairings()
    {
        Rig rig = PairingRig();
        foreach (double seconds in (double[])[0.2, 1])
        {
            rig.At(seconds, sim => sim.Phone.CancelPairing())
                .At(seconds + 0.6, sim => sim.Phone.Connect());
        }

        rig.At(1.8, sim => sim.Phone.Pair(Passkey)).Run();

        Assert.InRange(rig.Ble.Frames.Count, 100, 130);
    }

    private static Rig PairingRig() =>
        Rig.WithPhone(board => (board.Ble, board.BlePasskey) = (BleAccess.Paired, Passkey));
}
