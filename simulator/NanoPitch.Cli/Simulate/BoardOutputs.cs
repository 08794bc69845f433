using NanoPitch.Boards;
using NanoPitch.Simulation;

namespace NanoPitch.Cli.Simulate;

/// <summary>Where a simulated board's UART and BLE lead. They are made once its program's settings are known.</summary>
internal sealed class BoardOutputs(SimulatedBoard simulated, string? uartPath, string? blePath, Terminal terminal)
    : IDisposable
{
    private const double SecondsBetweenCommands = 0.25;

    private Board? _board;
    private UartConnection? _uart;
    private CaptureFile? _ble;

    public void Open(Board board)
    {
        _board = board;
        _uart ??= uartPath is null ? null : new UartConnection(uartPath, board.BaudRate, terminal);
        _ble ??= blePath is null ? null : new CaptureFile(blePath, terminal);
        if (_uart is not null && _ble is not null)
        {
            _uart.OutliveReader();
            _ble.OutliveReader();
        }
    }

    /// <summary>For when the board has accepted its settings, before it captures anything.</summary>
    public void Connect(string[] commands)
    {
        simulated.Uart.Log.Diversion = _ => { };
        simulated.Uart.Wire = _uart is null ? null : (_uart.Wire.TryWrite, _uart.Wire.Read);
        foreach ((int index, string command) in commands.Index())
        {
            double seconds = simulated.Seconds + (index * SecondsBetweenCommands);
            simulated.At(seconds, () => simulated.Uart.Type(command + "\n"));
        }

        if (_ble is not null)
        {
            simulated.Phone.Log.Diversion = _ble.Write;
            simulated.Phone.Connect();
            if (_board is Esp32Board { Ble: BleAccess.Paired } paired)
            {
                simulated.Phone.Pair(paired.BlePasskey);
            }
        }

        if (_uart is { IsLive: true })
        {
            _uart.WaitForListener();
            simulated.Hardware.Clock.KeepToRealTime();
        }
    }

    public void Finish()
    {
        if (_board is null)
        {
            throw new InvalidDataException("the board's program ended without opening a board");
        }

        _uart?.Finish();
        _ble?.Commit();
    }

    public void Dispose()
    {
        _ble?.Dispose();
        _uart?.Dispose();
    }
}
