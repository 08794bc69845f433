using System.Text;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using NanoPitch.Simulation.Runtime;

namespace NanoPitch.Simulation;

/// <summary>A Nordic UART app, and the radio between it and the board.</summary>
public sealed class Phone
{
    private const int NotificationBytes = 20;
    private const int RadioBuffers = 12;

    /// <summary>Four notifications in each connection interval of 30 ms.</summary>
    private const long TicksPerNotification = 30 * TimeSpan.TicksPerMillisecond / 4;

    private static readonly Guid NordicService = new("6E400001-B5A3-F393-E0A9-E50E24DCCA9E");
    private static readonly Guid NordicWrite = new("6E400002-B5A3-F393-E0A9-E50E24DCCA9E");
    private static readonly Guid NordicNotify = new("6E400003-B5A3-F393-E0A9-E50E24DCCA9E");

    private readonly Hardware _hardware;
    private GattLocalService? _service;
    private bool _connectsOnSight;
    private bool _isConnected;
    private bool _isAuthenticated;
    private long _radioIdleAtTicks;

    internal Phone(Hardware hardware) => (_hardware, Log) = (hardware, new(hardware.Clock));

    /// <summary>The board's notifications.</summary>
    public LinkLog Log { get; }

    /// <summary>While set, the board's radio has no free buffer.</summary>
    public bool IsOutOfRange { get; set; }

    /// <summary>What the user types if the phone asks for a passkey by itself; null to cancel.</summary>
    public int? PasskeyWhenAsked { get; set; }

    /// <summary>Whether the board is advertising.</summary>
    public bool SeesBoard { get; private set; }

    /// <summary>The name that the board advertises.</summary>
    public string BoardName => Server.DeviceName;

    internal BluetoothLEServer Server { get; } = new();

    /// <summary>Whether it keeps a key from an earlier pairing, which a board that has been reset lacks.</summary>
    internal bool HoldsOldBond { get; set; }

    /// <summary>Whether it has stored a key for this board.</summary>
    internal bool HasBonded { get; private set; }

    /// <summary>The attempt ends advertising, and the driver neither resumes it nor raises an event.</summary>
    public void FailToConnect() => SeesBoard = false;

    /// <summary>
    /// Connects and subscribes, with no pairing. Before the run, it does so at the first advertisement.
    /// </summary>
    public void Connect()
    {
        if (!_hardware.HasStarted)
        {
            _connectsOnSight = true;
            return;
        }

        if (!SeesBoard)
        {
            throw new InvalidOperationException("No Nordic UART Service is being advertised.");
        }

        _isConnected = true;
        SeesBoard = false;
        Server.Session.Announce(GattSessionStatus.Active);
        Characteristic(NordicNotify).SetSubscribed(true);
    }

    /// <summary>Ends the connection.</summary>
    public void Disconnect()
    {
        Characteristic(NordicNotify).SetSubscribed(false);
        _isConnected = false;
        _isAuthenticated = false;
        SeesBoard = true;
        Server.Session.Announce(GattSessionStatus.Closed);
    }

    /// <summary>Pairs with a board that asks for it.</summary>
    /// <param name="passkey">What the user types; null for a phone that pairs with no passkey.</param>
    public void Pair(int? passkey)
    {
        _isAuthenticated = !HoldsOldBond && Server.Pairing.PairWith(passkey);
        HasBonded |= _isAuthenticated && Server.Pairing.AllowBonding;
    }

    /// <summary>Declines to pair.</summary>
    public void CancelPairing() => Server.Pairing.Cancel();

    /// <summary>Sends a command, and returns whether the board accepted the write.</summary>
    public bool Write(string text)
    {
        GattLocalCharacteristic target = Characteristic(NordicWrite);
        bool isOpen = target.WriteProtectionLevel == GattProtectionLevel.Plain;

        // Android writes without response where it may, and then gets no refusal to make it ask.
        if (!isOpen && !_isAuthenticated && !target.TakesWritesWithoutResponse && PasskeyWhenAsked is int passkey)
        {
            Pair(passkey);
        }

        return _isConnected && (isOpen || _isAuthenticated) && target.DeliverWrite(Encoding.UTF8.GetBytes(text));
    }

    internal void HearAdvertisement(GattLocalService service)
    {
        _service = service;
        SeesBoard = service.Uuid == NordicService;
        if (_connectsOnSight)
        {
            _connectsOnSight = false;
            _hardware.Clock.At(_hardware.Clock.Seconds, Connect);
        }
    }

    /// <summary>The board's radio stops, which also ends a connection.</summary>
    internal void LoseBoard()
    {
        if (_isConnected)
        {
            Disconnect();
        }

        SeesBoard = false;
    }

    /// <summary>The stack cuts a longer value short without a word.</summary>
    internal bool TryNotify(ReadOnlySpan<byte> value)
    {
        long nowTicks = _hardware.Clock.Ticks;
        long idleAtTicks = Math.Max(_radioIdleAtTicks, nowTicks) + TicksPerNotification;
        if (!_isConnected || IsOutOfRange || _hardware.Power.IsCut
            || idleAtTicks - nowTicks > RadioBuffers * TicksPerNotification)
        {
            return false;
        }

        _radioIdleAtTicks = idleAtTicks;
        try
        {
            Log.Add(value[..Math.Min(value.Length, NotificationBytes)]);
        }
        catch (Exception failure)
        {
            _hardware.Power.Cut(failure);
        }

        return true;
    }

    private GattLocalCharacteristic Characteristic(Guid uuid) => _service?.Characteristics[uuid]
        ?? throw new InvalidOperationException("The board has not started BLE.");
}
