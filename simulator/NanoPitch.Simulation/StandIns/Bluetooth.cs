using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using Radio = NanoPitch.Simulation.Runtime.Hardware;

// Stands in for the server and pairing of nanoFramework.Device.Bluetooth. Internal members are the phone's way in.
namespace nanoFramework.Device.Bluetooth;

internal enum DevicePairingIOCapabilities
{
    NoInputNoOutput,
    DisplayOnly,
}

internal enum DevicePairingProtectionLevel
{
    None,
    EncryptionAndAuthentication,
}

internal enum DevicePairingKinds
{
    DisplayPin,
}

internal enum DevicePairingResultStatus
{
    Paired,
    AuthenticationFailure,
}

internal sealed class BluetoothLEServer
{
    /// <summary>Taking the stack down blocks the whole runtime, by one user's log for this long.</summary>
    private const long RestartTicks = 190 * TimeSpan.TicksPerMillisecond;

    private bool _isRunning;

    public static BluetoothLEServer Instance => Radio.Current.Phone.Server;

    public string DeviceName { get; set; } = "";

    /// <summary>As upstream, each start allocates a copy of the name and never frees it.</summary>
    internal int LeakedBytes { get; private set; }

    public GattSession Session { get; } = new();

    public DevicePairing Pairing { get; } = new();

    public void Stop()
    {
        if (_isRunning)
        {
            _isRunning = false;
            Radio.Current.Phone.LoseBoard();
            Radio.Current.Clock.Work(RestartTicks);
        }
    }

    internal void Start()
    {
        Radio.Current.ThrowIfFaulty(NanoPitch.Simulation.Faults.RadioStart);
        _isRunning = true;
        LeakedBytes += DeviceName.Length + 1;
        Pairing.CancelledInARow = 0;
    }
}

internal sealed class DevicePairing
{
    public delegate void DevicePairingRequestedEventHandler(object sender, DevicePairingRequestedEventArgs args);

    public delegate void PairingCompleteEventHandler(object sender, DevicePairingEventArgs args);

    public event DevicePairingRequestedEventHandler? PairingRequested;

    public event PairingCompleteEventHandler? PairingComplete;

    public bool AllowBonding { get; set; } = true;

    public DevicePairingIOCapabilities IOCapabilities { get; set; }

    public DevicePairingProtectionLevel ProtectionLevel { get; set; }

    /// <summary>As upstream, it keeps its value after a disconnect.</summary>
    public bool IsAuthenticated { get; private set; }

    internal int CancelledInARow { get; set; }

    /// <summary>A second in a row is reported to crash a board. We assume that a restart clears that.</summary>
    internal void Cancel()
    {
        if (++CancelledInARow == 2)
        {
            throw new InvalidOperationException("The board has crashed on a second cancelled pairing.");
        }

        PairingComplete?.Invoke(this, new DevicePairingEventArgs(DevicePairingResultStatus.AuthenticationFailure));
    }

    /// <summary>Without a passkey on both sides, pairing succeeds but authenticates nobody.</summary>
    internal bool PairWith(int? passkey)
    {
        bool usesPasskey = passkey is not null && IOCapabilities == DevicePairingIOCapabilities.DisplayOnly
            && ProtectionLevel == DevicePairingProtectionLevel.EncryptionAndAuthentication;
        var request = new DevicePairingRequestedEventArgs();
        if (usesPasskey)
        {
            PairingRequested?.Invoke(this, request);
        }

        IsAuthenticated = usesPasskey && request.AcceptedPasskey == passkey;
        PairingComplete?.Invoke(this, new DevicePairingEventArgs(
            IsAuthenticated || !usesPasskey
                ? DevicePairingResultStatus.Paired
                : DevicePairingResultStatus.AuthenticationFailure));
        return IsAuthenticated;
    }
}

internal sealed class DevicePairingRequestedEventArgs
{
    public DevicePairingKinds PairingKind => DevicePairingKinds.DisplayPin;

    internal int? AcceptedPasskey { get; private set; }

    public void Accept(int passkey) => AcceptedPasskey = passkey;
}

internal sealed record DevicePairingEventArgs(DevicePairingResultStatus Status);

internal sealed class Buffer(byte[] array)
{
    public uint Length { get; set; } = (uint)array.Length;

    internal ReadOnlySpan<byte> Bytes => array.AsSpan(0, (int)Length);
}

internal sealed class DataReader(Buffer buffer)
{
    public static DataReader FromBuffer(Buffer buffer) => new(buffer);

    public void ReadBytes(byte[] value) => buffer.Bytes[..value.Length].CopyTo(value);
}
