using NanoPitch.Simulation.Programs;
using NanoPitch.Simulation.Runtime;

namespace NanoPitch.Simulation;

/// <summary>
/// A board on a virtual clock, from power-on until its microphone's recording ends. Set it up, run a program on it,
/// and then read what it did. The same setup always gives the same result.
/// </summary>
public sealed class SimulatedBoard
{
    /// <summary>Makes a board that is switched off, with an empty store and nothing to hear.</summary>
    public SimulatedBoard(Chip chip = Chip.Esp32) => Hardware = new(chip);

    /// <summary>The time since power-on.</summary>
    public double Seconds => Hardware.Clock.Seconds;

    /// <summary>What the board reports as its ID.</summary>
    public long ChipId { get => Hardware.ChipId; set => Hardware.ChipId = value; }

    /// <summary>The calls that throw for now.</summary>
    public Faults Faults { get => Hardware.Faults; set => Hardware.Faults = value; }

    /// <summary>What the board hears.</summary>
    public I2sMicrophone Microphone => Hardware.Microphone;

    /// <summary>COM2, which carries the frames and the commands.</summary>
    public UartLine Uart => Port("COM2");

    /// <summary>The other end of BLE.</summary>
    public Phone Phone => Hardware.Phone;

    /// <summary>An ESP32's drive I:.</summary>
    public Flash Flash => Hardware.Flash;

    /// <summary>The device of the <see cref="Boards.Board"/> that the program opened.</summary>
    public PitchDevice Device =>
        Hardware.Device ?? throw new InvalidOperationException("The program has not opened a board.");

    internal Hardware Hardware { get; }

    /// <summary>A serial port, such as "COM3".</summary>
    public UartLine Port(string name) => Hardware.Port(name);

    /// <summary>A GPIO pin.</summary>
    public Pin Pin(int number) => Hardware.Pin(number);

    /// <summary>Does something during the run. If that throws, the run ends with the exception.</summary>
    public SimulatedBoard At(double seconds, Action happening)
    {
        ArgumentNullException.ThrowIfNull(happening);
        Hardware.Clock.At(seconds, happening);
        return this;
    }

    /// <summary>Stops all managed code for a time, as a garbage collection does.</summary>
    public void Stall(double seconds) => Hardware.Clock.Stall(seconds);

    /// <summary>Makes <see cref="System.DateTime.UtcNow"/> jump, as when a debugger sets the board's clock.</summary>
    public void StepCalendar(TimeSpan step) => Hardware.Clock.CalendarOffsetTicks += step.Ticks;

    /// <summary>Ends the run at once, with nothing flushed.</summary>
    public void SwitchOff() => Hardware.Power.SwitchOff();

    /// <summary>
    /// Runs a class's static <c>Main</c>. It runs in a fresh copy of its assembly, so static fields start afresh, and
    /// its threads, sleeps, timers, clocks and files are the board's.
    /// </summary>
    /// <remarks>An exception that the program does not catch, or that stops its board, is thrown from here.</remarks>
    public void Run(Type program)
    {
        using ProgramCopy copy = new(program);
        Run(copy.Main);
    }

    /// <summary>
    /// Runs code of the test's own, as it is. Only the boards, pins and ports that it opens are simulated.
    /// </summary>
    public void Run(Action program)
    {
        ArgumentNullException.ThrowIfNull(program);
        Lifetime.Run(Hardware, program);
    }

    /// <summary>
    /// The same board after a power cycle, ready for another run. It keeps its ID and its files.
    /// </summary>
    public SimulatedBoard CyclePower()
    {
        SimulatedBoard next = new(Hardware.Chip) { ChipId = ChipId };
        next.Phone.HoldsOldBond = Phone.HasBonded || Phone.HoldsOldBond;
        foreach ((string path, byte[] bytes) in Flash.Files)
        {
            next.Flash.Files[path] = [.. bytes];
        }

        return next;
    }
}
