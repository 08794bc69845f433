using System.Text;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace NanoPitch.SimulatedBoards.Peripherals;

/// <summary>A Nordic UART app, and the radio between it and the board.</summary>
internal sealed class Phone(VirtualClock clock)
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

    /// <summary>The driver advertises whenever nobody is connected.</summary>
    public bool SeesBoard => _service is not null && !_isConnected;

    public void HearAdvertisement(GattLocalService service) =>
        _service = service.Uuid == NordicService ? service : null;

    /// <summary>Connects and subscribes, which the stack allows without pairing.</summary>
    public void Connect()
    {
        if (!SeesBoard)
        {
            throw new InvalidOperationException("No Nordic UART Service is being advertised.");
        }

        _isConnected = true;
        Server.Session.Announce(GattSessionStatus.Active);
        Characteristic(NordicNotify).SetSubscribed(true);
    }

    public void Disconnect()
    {
        Characteristic(NordicNotify).SetSubscribed(false);
        _isConnected = false;
        _isAuthenticated = false;
        Server.Session.Announce(GattSessionStatus.Closed);
    }

    /// <param name="passkey">What the user types; null for a phone that pairs with no passkey.</param>
    public void Pair(int? passkey) => _isAuthenticated = Server.Pairing.PairWith(passkey);

    /// <summary>Returns whether the board accepted the write.</summary>
    public bool Write(string text)
    {
        GattLocalCharacteristic target = Characteristic(NordicWrite);
        return _isConnected && (_isAuthenticated || target.WriteProtectionLevel == GattProtectionLevel.Plain)
            && target.DeliverWrite(Encoding.UTF8.GetBytes(text));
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
        Notified?.Invoke(value[..Math.Min(value.Length, NotificationBytes)]);
        return true;
    }

    private GattLocalCharacteristic Characteristic(Guid uuid) => _service!.Characteristics[uuid];
}
