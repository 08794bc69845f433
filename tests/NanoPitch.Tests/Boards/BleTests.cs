using NanoPitch.Boards;
using NanoPitch.SimulatedBoards.Peripherals;

namespace NanoPitch.Tests.Boards;

public sealed class BleTests
{
    private const int Passkey = 271_828;

    [Theory]
    [InlineData("esp32")]
    [InlineData("esp32s3")]
    public void TheRadioIsOffUntilItIsSwitchedOn(string board) => Assert.False(new Rig(board).Run().Hardware.Phone.SeesBoard);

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
            .At(0.5, hardware => hardware.Phone.Write("mode audio"))
            .At(1, hardware => hardware.Phone.Write("mode text"))
            .At(1.5, hardware => hardware.Phone.Write("range 80 450"))
            .Run();

        Assert.Equal([ReplyCode.NoAudioHere], rig.Ble.Replies);
        Assert.InRange(rig.Ble.Lines.Count(line => line.StartsWith("pitch:", StringComparison.Ordinal)), 48, 52); // 25 a second
        Assert.Contains(rig.Ble.Lines, line => line.Contains("fmin=80 fmax=450", StringComparison.Ordinal));
        Assert.True(rig.Uart.Statuses[^1] is { MinHz: 80, MaxHz: 450, Mode: OutputMode.Binary });
    }

    [Fact]
    public void AWriteThatFindsNoRoomIsRefusedWhole()
    {
        int accepted = 0;
        Rig rig = Rig.WithPhone().At(1, hardware => accepted = Enumerable.Range(0, 20).Count(_ => hardware.Phone.Write("status"))).Run();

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
            .At(0.2, pairs ? hardware => hardware.Phone.Pair(passkey) : _ => { })
            .At(0.5, hardware => Assert.False(hardware.Phone.Write("range 80 90")))
            .Run();

        Assert.Empty(rig.Ble.Writes);
        Assert.Equal(500, rig.Uart.Statuses[^1].MaxHz);
    }

    [Fact]
    public void PairingHoldsForOneConnectionOnly()
    {
        Rig rig = PairingRig()
            .At(1, hardware => hardware.Phone.Pair(Passkey))
            .At(1.3, hardware => Assert.True(hardware.Phone.Write("status")))
            .At(2, ChangePhones)
            .Run();

        Assert.Equal([ReplyCode.Ok], rig.Ble.Replies);
        Assert.InRange(rig.Ble.ArrivalSeconds[0], 1, 1.2);
        Assert.InRange(rig.Ble.ArrivalSeconds[^1], 1.9, 2);

        static void ChangePhones(Hardware hardware)
        {
            hardware.Phone.Disconnect();
            hardware.Phone.Connect();
        }
    }

    [Fact]
    public void PairingNeedsAPasskey() => Assert.Contains(
        "passkey", Assert.Throws<ArgumentException>(Rig.WithPhone(board => board.Ble = BleAccess.Paired).Run).Message, StringComparison.Ordinal);

    private static Rig PairingRig() => Rig.WithPhone(board => (board.Ble, board.BlePasskey) = (BleAccess.Paired, Passkey));
}
