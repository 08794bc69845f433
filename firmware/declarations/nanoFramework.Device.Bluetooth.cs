[assembly: System.Reflection.AssemblyVersion("1.1.123.0")]

namespace nanoFramework.Device.Bluetooth
{
    public enum DevicePairingIOCapabilities { DisplayOnly = 0 }

    public enum DevicePairingKinds { DisplayPin = 2 }

    public enum DevicePairingProtectionLevel { EncryptionAndAuthentication = 3 }

    public enum DevicePairingResultStatus { Paired = 0 }

    public class Buffer
    {
        public extern Buffer(byte[] array);
        public extern uint Length { get; set; }
    }

    public class DataReader
    {
        private extern DataReader();
        public static extern DataReader FromBuffer(Buffer buffer);
        public extern void ReadBytes(byte[] value);
    }

    public class BluetoothLEServer
    {
        private extern BluetoothLEServer();
        public static extern BluetoothLEServer Instance { get; }
        public extern string DeviceName { get; set; }
        public extern DevicePairing Pairing { get; }
        public extern GenericAttributeProfile.GattSession Session { get; }
        public extern void Stop();
    }

    public sealed class DevicePairing
    {
        private extern DevicePairing();
        public delegate void DevicePairingRequestedHandler(object sender, DevicePairingRequestedEventArgs request);
        public delegate void PairingCompleteHandler(object sender, DevicePairingEventArgs pairing);
        public extern event DevicePairingRequestedHandler PairingRequested;
        public extern event PairingCompleteHandler PairingComplete;
        public extern bool AllowBonding { get; set; }
        public extern DevicePairingIOCapabilities IOCapabilities { get; set; }
        public extern DevicePairingProtectionLevel ProtectionLevel { get; set; }
        public extern bool IsAuthenticated { get; }
    }

    public class DevicePairingRequestedEventArgs
    {
        private extern DevicePairingRequestedEventArgs();
        public extern DevicePairingKinds PairingKind { get; }
        public extern void Accept(int passkey);
    }

    public class DevicePairingEventArgs
    {
        private extern DevicePairingEventArgs();
        public extern DevicePairingResultStatus Status { get; }
    }
}

namespace nanoFramework.Device.Bluetooth.GenericAttributeProfile
{
    [System.Flags]
    public enum GattCharacteristicProperties : uint { WriteWithoutResponse = 4, Write = 8, Notify = 16 }

    public enum GattCommunicationStatus { Success = 0 }

    public enum GattProtectionLevel { Plain = 0, EncryptionAndAuthenticationRequired = 3 }

    public enum GattSessionStatus { Closed = 0, Active = 1 }

    public static class GattProtocolError
    {
        public static extern byte InsufficientResources { get; }
    }

    public class GattServiceProvider
    {
        private extern GattServiceProvider();
        public static extern GattServiceProviderResult Create(System.Guid serviceUuid);
        public extern GattLocalService Service { get; }
        public extern void StartAdvertising(GattServiceProviderAdvertisingParameters parameters);
        public extern void StopAdvertising();
    }

    public class GattServiceProviderResult
    {
        private extern GattServiceProviderResult();
        public extern GattServiceProvider ServiceProvider { get; }
    }

    public class GattServiceProviderAdvertisingParameters
    {
        public extern bool IsConnectable { get; set; }
        public extern bool IsDiscoverable { get; set; }
    }

    public class GattLocalService
    {
        private extern GattLocalService();

        public extern GattLocalCharacteristicResult CreateCharacteristic(
            System.Guid characteristicUuid, GattLocalCharacteristicParameters parameters);
    }

    public class GattLocalCharacteristicParameters
    {
        public extern GattCharacteristicProperties CharacteristicProperties { get; set; }
        public extern GattProtectionLevel ReadProtectionLevel { get; set; }
        public extern GattProtectionLevel WriteProtectionLevel { get; set; }
    }

    public class GattLocalCharacteristicResult
    {
        private extern GattLocalCharacteristicResult();
        public extern GattLocalCharacteristic Characteristic { get; }
    }

    public class GattLocalCharacteristic
    {
        private extern GattLocalCharacteristic();

        public delegate void GattLocalCharacteristicWriteEventHandler(
            GattLocalCharacteristic sender, GattWriteRequestedEventArgs written);

        public delegate void GattLocalCharacteristicClientsChangedEventHandler(
            GattLocalCharacteristic sender, object unused);

        public extern event GattLocalCharacteristicWriteEventHandler WriteRequested;
        public extern event GattLocalCharacteristicClientsChangedEventHandler SubscribedClientsChanged;
        public extern GattSubscribedClient[] SubscribedClients { get; }
        public extern GattClientNotificationResult NotifyValue(Buffer value, GattSubscribedClient subscribedClient);
    }

    public class GattSubscribedClient
    {
        private extern GattSubscribedClient();
    }

    public class GattClientNotificationResult
    {
        private extern GattClientNotificationResult();
        public extern GattCommunicationStatus Status { get; }
    }

    public class GattWriteRequestedEventArgs
    {
        private extern GattWriteRequestedEventArgs();
        public extern GattWriteRequest GetRequest();
    }

    public class GattWriteRequest
    {
        private extern GattWriteRequest();
        public extern Buffer Value { get; }
        public extern void Respond();
        public extern void RespondWithProtocolError(byte protocolError);
    }

    public class GattSession
    {
        private extern GattSession();

        public delegate void GattSessionStatusChangedEventHandler(
            object sender, GattSessionStatusChangedEventArgs session);

        public extern event GattSessionStatusChangedEventHandler SessionStatusChanged;
    }

    public class GattSessionStatusChangedEventArgs
    {
        private extern GattSessionStatusChangedEventArgs();
        public extern GattSessionStatus Status { get; }
    }
}
