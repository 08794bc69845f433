using System.Device.Gpio;
using NanoPitch.Boards;

// Programs as a maker might write them. Each shows what it did on its pins.
namespace NanoPitch.Tests.Simulating;

internal static class Pins
{
    public const int Input = 5;

    public static GpioPin Output(int number = 2) => new GpioController().OpenPin(number, PinMode.Output);

    public static void Pulse(GpioPin pin, int milliseconds)
    {
        pin.Write(PinValue.High);
        Thread.Sleep(milliseconds);
        pin.Write(PinValue.Low);
    }

    public static Esp32Board Board() =>
        new() { BitClockPin = 26, WordSelectPin = 25, DataPin = 33, UartTxPin = 22, UartRxPin = 21 };
}

internal static class CountsItsBoots
{
    private const string Path = @"I:\boots.txt";

    private static int runsOfThisCopy;

    private static void Main(string[] arguments)
    {
        string boots = (File.Exists(Path) ? File.ReadAllText(Path) : "") + new string('x', ++runsOfThisCopy);
        File.WriteAllText(Path, boots);
        Pins.Pulse(Pins.Output(), (100 * boots.Length) + arguments.Length);
    }
}

internal static class BlinksOnATimerAndSleepsForEver
{
    private static void Main()
    {
        GpioPin led = Pins.Output();
        using (Timer timer = new(_ => led.Toggle(), null, 100, 100))
        {
            Thread.Sleep(TimeSpan.FromMilliseconds(250));
            timer.Change(250, 200);
            Thread.Sleep(500);
        }

        Thread.Sleep(Timeout.Infinite);
    }
}

internal static class SharesALock
{
    private static readonly object Gate = new();

    private static void Main()
    {
        using ManualResetEvent go = new(false);
        Thread other = new(() =>
        {
            go.WaitOne();
            lock (Gate)
            {
                Pins.Pulse(Pins.Output(4), 100);
            }
        });
        other.Start();
        GpioPin pin = Pins.Output();
        lock (Gate)
        {
            _ = go.WaitOne(100, false) || go.Set();
            Pins.Pulse(pin, 200);
        }

        other.Join();
        Pins.Pulse(pin, other.IsAlive ? 0 : 50);
    }
}

internal static class PollsAPinAndTheClock
{
    private static void Main()
    {
        GpioPin button = new GpioController().OpenPin(Pins.Input, PinMode.InputPullUp), led = Pins.Output();
        while (button.Read() == PinValue.High)
        {
        }

        led.Toggle();
        for (DateTime end = DateTime.UtcNow.AddMilliseconds(200); DateTime.UtcNow < end;)
        {
        }

        led.Toggle();
    }
}

internal static class FollowsAButton
{
    private static void Main()
    {
        GpioPin button = new GpioController().OpenPin(Pins.Input, PinMode.InputPullDown), led = Pins.Output();
        button.DebounceTimeout = TimeSpan.FromMilliseconds(20);
        button.ValueChanged += (_, change) => led.Write(change.ChangeType == PinEventTypes.Rising);
        Thread.Sleep(Timeout.Infinite);
    }
}

internal static class TracksOnAThreadAfterAWait
{
    private static void Main()
    {
        Thread.Sleep(1000);
        new Thread(Pins.Board().Run).Start();
    }
}

internal static class SurvivesEverything
{
    private static void Main()
    {
        Esp32Board board = Pins.Board();
        while (true)
        {
            try
            {
                board.Run();
                Thread.Sleep(1);
            }
            catch (Exception)
            {
            }
        }
    }
}

internal static class ThrowsOnAThread
{
    private static void Main()
    {
        new Thread(() => throw new FormatException("The maker's own.")).Start();
        Pins.Board().Run();
    }
}

internal static class UsesTheDisk
{
    private static void Main() => File.AppendAllText(@"I:\log.txt", "boot");
}
