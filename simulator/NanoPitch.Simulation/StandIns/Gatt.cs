using NanoPitch.Simulation;
using NanoPitch.Simulation.Runtime;
using Radio = NanoPitch.Simulation.Runtime.Hardware;

// Stands in for the GATT server of nanoFramework.Device.Bluetooth. Internal members are the phone's way in.
namespace nanoFramework.Device.Bluetooth.GenericAttributeProfile;

[Flags]
internal enum GattCharacteristicProperties
{
    WriteWithoutResponse = 4,
    Write = 8,
    Notify = 16,
}

internal enum GattProtectionLevel
{
    Plain,
    EncryptionAndAuthenticationRequired,
}

internal enum GattSessionStatus
{
    Closed,
    Active,
}

internal enum GattCommunicationStatus
{
    Success,
    Unreachable,
}

internal static class GattProtocolError
{
    public static byte InsufficientResources => 17;
}

internal sealed record GattSessionStatusChangedEventArgs(GattSessionStatus Status);

internal sealed record GattServiceProviderResult(GattServiceProvider ServiceProvider);

internal sealed record GattLocalCharacteristicResult(GattLocalCharacteristic Characteristic);

internal sealed record GattClientNotificationResult(GattCommunicationStatus Status);

internal sealed class GattSubscribedClient;

internal sealed class GattSession
{
    public delegate void StatusChangedEventHandler(object sender, GattSessionStatusChangedEventArgs args);

    public event StatusChangedEventHandler? SessionStatusChanged;

    internal void Announce(GattSessionStatus status) => SessionStatusChanged?.Invoke(this, new(status));
}

internal sealed class GattServiceProviderAdvertisingParameters
{
    public bool IsConnectable { get; set; }

    public bool IsDiscoverable { get; set; }
}

internal sealed class GattServiceProvider(Guid uuid)
{
    public GattLocalService Service { get; } = new(uuid);

    public static GattServiceProviderResult Create(Guid serviceUuid) => new(new GattServiceProvider(serviceUuid));

    public void StartAdvertising(GattServiceProviderAdvertisingParameters parameters)
    {
        BluetoothLEServer.Instance.Start();
        if (parameters is { IsConnectable: true, IsDiscoverable: true })
        {
            Radio.Current.Phone.HearAdvertisement(Service);
        }
    }

    public void StopAdvertising() => BluetoothLEServer.Instance.Stop();
}

internal sealed class GattLocalService(Guid uuid)
{
    public Guid Uuid => uuid;

    internal Dictionary<Guid, GattLocalCharacteristic> Characteristics { get; } = [];

    public GattLocalCharacteristicResult CreateCharacteristic(
        Guid characteristicUuid, GattLocalCharacteristicParameters parameters) =>
        new(Characteristics[characteristicUuid] = new GattLocalCharacteristic(parameters));
}

internal sealed class GattLocalCharacteristicParameters
{
    public GattCharacteristicProperties CharacteristicProperties { get; set; }

    public GattProtectionLevel ReadProtectionLevel { get; set; }

    public GattProtectionLevel WriteProtectionLevel { get; set; }
}

internal sealed class GattLocalCharacteristic(GattLocalCharacteristicParameters parameters)
{
    private const int HeapBlocksPerNotification = 8;

    // Upstream allocates a result on every call, which goes to the board's heap. Sharing these lets the soak test see
    // what our own code allocates.
    private static readonly GattClientNotificationResult Sent = new(GattCommunicationStatus.Success);
    private static readonly GattClientNotificationResult Refused = new(GattCommunicationStatus.Unreachable);

    private readonly Radio _hardware = Radio.Current;

    public delegate void WriteEventHandler(GattLocalCharacteristic sender, GattWriteRequestedEventArgs args);

    public delegate void ClientsChangedEventHandler(GattLocalCharacteristic sender, object args);

    public event WriteEventHandler? WriteRequested;

    public event ClientsChangedEventHandler? SubscribedClientsChanged;

    public GattSubscribedClient[] SubscribedClients { get; private set; } = [];

    public GattProtectionLevel WriteProtectionLevel => parameters.WriteProtectionLevel;

    internal bool TakesWritesWithoutResponse =>
        parameters.CharacteristicProperties.HasFlag(GattCharacteristicProperties.WriteWithoutResponse);

    public GattClientNotificationResult NotifyValue(Buffer value, GattSubscribedClient subscribedClient)
    {
        _hardware.ThrowIfFaulty(Faults.Notify);
        _hardware.Heap.Allocate(HeapBlocksPerNotification);
        return SubscribedClients is [var client] && client == subscribedClient && _hardware.Phone.TryNotify(value.Bytes)
            ? Sent
            : Refused;
    }

    internal void SetSubscribed(bool isSubscribed)
    {
        bool canNotify = parameters.CharacteristicProperties.HasFlag(GattCharacteristicProperties.Notify);
        SubscribedClients = isSubscribed && canNotify ? [new GattSubscribedClient()] : [];
        SubscribedClientsChanged?.Invoke(this, this);
    }

    internal bool DeliverWrite(byte[] value)
    {
        var request = new GattWriteRequest(value);
        if (parameters.CharacteristicProperties.HasFlag(GattCharacteristicProperties.Write))
        {
            WriteRequested?.Invoke(this, new GattWriteRequestedEventArgs(request));
        }

        return request.ProtocolError == 0;
    }
}

internal sealed class GattWriteRequestedEventArgs(GattWriteRequest request)
{
    public GattWriteRequest GetRequest() => request;
}

internal sealed class GattWriteRequest(byte[] value)
{
    public Buffer Value { get; } = new(value);

    /// <summary>0 for success; null until the board has answered.</summary>
    internal byte? ProtocolError { get; private set; }

    public void Respond() => ProtocolError = 0;

    public void RespondWithProtocolError(byte protocolError) => ProtocolError = protocolError;
}
