using System.Text;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>A Nordic UART app, and the radio between it and the board.</summary>
internal sealed class Phone(VirtualClock clock, Power power)
{
    private const int NotificationBytes = 20;
    private const int RadioBuffers = 12;

    /// <summary>Four notifications in each connection interval of 30 ms.</summary>
    private const long TicksPerNotification = 30 * TimeSpan.TicksPerMillisecond / 4;

    private static readonly Guid NordicService = new("6E400001-B5A3-F393-E0A9-E50E24DCCA9E");
    private static readonly Guid NordicWrite = new("6E400002-B5A3-F393-E0A9-E50E24DCCA9E");
    private static readonly Guid NordicNotify = new("6E400003-B5A3-F393-E0A9-E50E24DCCA9E");

    private GattLocalService? _service;
    private bool _isConnected;
    private bool _isAuthenticated;
    private long _radioIdleAtTicks;

    public BluetoothLEServer Server { get; } = new();

    /// <summary>Gets each notification.</summary>
    public Action<ReadOnlySpan<byte>>? Notified { get; set; }

    /// <summary>While set, the board's radio has no free buffer.</summary>
    public bool IsOutOfRange { get; set; }

    /// <summary>Whether it keeps a key from an earlier pairing, which a board that has been reset lacks.</summary>
    public bool HoldsOldBond { get; set; }

    /// <summary>Whether it has stored a key for this board.</summary>
    public bool HasBonded { get; private set; }

    /// <summary>What the user types if the phone asks for a passkey by itself; null to cancel.</summary>
    public int? PasskeyWhenAsked { get; set; }

    public bool SeesBoard { get; private set; }

    public void HearAdvertisement(GattLocalService service)
    {
        _service = service;
        SeesBoard = service.Uuid == NordicService;
    }

    /// <summary>The board's radio stops, which also ends a connection.</summary>
    public void LoseBoard()
    {
        if (_isConnected)
        {
            Disconnect();
        }

        SeesBoard = false;
    }

    /// <summary>The attempt ends advertising, and the driver neither resumes it nor raises an event.</summary>
    public void FailToConnect() => SeesBoard = false;

    /// <summary>Connects and subscribes, which the stack allows without pairing.</summary>
    public void Connect()
    {
        if (!SeesBoard)
        {
            throw new InvalidOperationException("No Nordic UART Service is being advertised.");
        }

        _isConnected = true;
        SeesBoard = false;
        Server.Session.Announce(GattSessionStatus.Active);
        Characteristic(NordicNotify).SetSubscribed(true);
    }

    public void Disconnect()
    {
        Characteristic(NordicNotify).SetSubscribed(false);
        _isConnected = false;
        _isAuthenticated = false;
        SeesBoard = true;
        Server.Session.Announce(GattSessionStatus.Closed);
    }

    /// <param name="passkey">What the user types; null for a phone that pairs with no passkey.</param>
    public void Pair(int? passkey)
    {
        _isAuthenticated = !HoldsOldBond && Server.Pairing.PairWith(passkey);
        HasBonded |= _isAuthenticated && Server.Pairing.AllowBonding;
    }

    public void CancelPairing() => Server.Pairing.Cancel();

    /// <summary>Returns whether the board accepted the write.</summary>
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

    /// <summary>The stack cuts a longer value short without a word.</summary>
    public bool TryNotify(ReadOnlySpan<byte> value)
    {
        long idleAtTicks = Math.Max(_radioIdleAtTicks, clock.Ticks) + TicksPerNotification;
        if (!_isConnected || IsOutOfRange || idleAtTicks - clock.Ticks > RadioBuffers * TicksPerNotification)
        {
            return false;
        }

        _radioIdleAtTicks = idleAtTicks;
        try
        {
            Notified?.Invoke(value[..Math.Min(value.Length, NotificationBytes)]);
        }
        catch (Exception failure)
        {
            power.Cut(failure);
        }

        return true;
    }

    private GattLocalCharacteristic Characteristic(Guid uuid) => _service!.Characteristics[uuid];
}
