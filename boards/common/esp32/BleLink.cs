using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using BleBuffer = nanoFramework.Device.Bluetooth.Buffer;

namespace NanoPitch.Boards
{
    /// <summary>
    /// A Nordic UART Service. The library's own NordicSpp cannot require pairing. Advertising stops while a client is
    /// connected, and nanoFramework's driver resumes it after a disconnect.
    /// </summary>
    internal sealed class BleLink : ILink
    {
        private const int NotificationBytes = 20;

        private readonly CommandInbox _inbox = new();
        private readonly byte[] _notificationBytes = new byte[NotificationBytes];
        private readonly BleBuffer _notification;
        private readonly GattLocalCharacteristic _toClient;
        private readonly BluetoothLEServer _server;
        private readonly bool _needsPairing;
        private readonly int _passkey;

        // Both are written by the event thread.
        private GattSubscribedClient? _subscriber;
        private bool _isTrusted;

        public BleLink(string name, bool needsPairing, int passkey)
        {
            if (needsPairing && passkey is < 100_000 or > 999_999)
            {
                throw new ArgumentException("BLE pairing needs a passkey of your own, from 100000 to 999999.");
            }

            _notification = new BleBuffer(_notificationBytes);
            _needsPairing = needsPairing;
            _passkey = passkey;
            _isTrusted = !needsPairing;
            _server = BluetoothLEServer.Instance;
            _server.DeviceName = name;
            _server.Session.SessionStatusChanged += OnSessionChanged;
            if (needsPairing)
            {
                _server.Pairing.IOCapabilities = DevicePairingIOCapabilities.DisplayOnly;
                _server.Pairing.ProtectionLevel = DevicePairingProtectionLevel.EncryptionAndAuthentication;
                _server.Pairing.PairingRequested += OnPairingRequested;
                _server.Pairing.PairingComplete += OnPairingComplete;
            }

            GattServiceProvider provider = GattServiceProvider.Create(NordicUuid("0001")).ServiceProvider;
            GattLocalCharacteristic fromClient = AddCharacteristic(
                provider, "0002",
                GattCharacteristicProperties.Write | GattCharacteristicProperties.WriteWithoutResponse);
            fromClient.WriteRequested += OnWrite;
            _toClient = AddCharacteristic(provider, "0003", GattCharacteristicProperties.Notify);
            _toClient.SubscribedClientsChanged += OnSubscribersChanged;
            provider.StartAdvertising(
                new GattServiceProviderAdvertisingParameters { IsConnectable = true, IsDiscoverable = true });
        }

        public bool TrySend(byte[] bytes, int offset, int count)
        {
            // The stack guards reads and writes, but lets anybody subscribe: notifications are guarded here.
            GattSubscribedClient? subscriber = _subscriber;
            if (subscriber == null || !_isTrusted)
            {
                return false;
            }

            Array.Copy(bytes, offset, _notificationBytes, 0, count);
            _notification.Length = (uint)count;
            return _toClient.NotifyValue(_notification, subscriber).Status == GattCommunicationStatus.Success;
        }

        public int Receive(byte[] buffer) => _inbox.Take(buffer);

        private static Guid NordicUuid(string number) => new("6E40" + number + "-B5A3-F393-E0A9-E50E24DCCA9E");

        private GattLocalCharacteristic AddCharacteristic(
            GattServiceProvider provider, string number, GattCharacteristicProperties properties)
        {
            GattProtectionLevel protection =
                _needsPairing ? GattProtectionLevel.EncryptionAndAuthenticationRequired : GattProtectionLevel.Plain;
            var parameters = new GattLocalCharacteristicParameters
            {
                CharacteristicProperties = properties,
                ReadProtectionLevel = protection,
                WriteProtectionLevel = protection,
            };
            return provider.Service.CreateCharacteristic(NordicUuid(number), parameters).Characteristic;
        }

        private void OnWrite(GattLocalCharacteristic sender, GattWriteRequestedEventArgs written)
        {
            // The stack waits for an answer to either kind of write.
            GattWriteRequest request = written.GetRequest();
            var command = new byte[request.Value.Length];
            DataReader.FromBuffer(request.Value).ReadBytes(command);
            if (_inbox.TryAdd(command))
            {
                request.Respond();
            }
            else
            {
                request.RespondWithProtocolError(GattProtocolError.InsufficientResources);
            }
        }

        private void OnSubscribersChanged(GattLocalCharacteristic sender, object unused)
        {
            GattSubscribedClient[] subscribers = sender.SubscribedClients;
            _subscriber = subscribers.Length > 0 ? subscribers[0] : null;
        }

        private void OnSessionChanged(object sender, GattSessionStatusChangedEventArgs session)
        {
            // The library's IsAuthenticated outlives the connection, and must not vouch for the next client.
            if (session.Status == GattSessionStatus.Closed)
            {
                _isTrusted = !_needsPairing;
            }
        }

        private void OnPairingRequested(object sender, DevicePairingRequestedEventArgs request)
        {
            if (request.PairingKind == DevicePairingKinds.DisplayPin)
            {
                request.Accept(_passkey);
            }
        }

        private void OnPairingComplete(object sender, DevicePairingEventArgs pairing) =>
            _isTrusted = pairing.Status == DevicePairingResultStatus.Paired && _server.Pairing.IsAuthenticated;
    }
}
