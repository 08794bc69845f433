using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using BleBuffer = nanoFramework.Device.Bluetooth.Buffer;

namespace NanoPitch.Boards
{
    /// <summary>A Nordic UART Service. The library's own NordicSpp cannot require pairing.</summary>
    internal sealed class BleLink : ILink
    {
        private const int NotificationBytes = 20;

        private readonly CommandInbox _inbox = new();
        private readonly byte[] _notificationBytes = new byte[NotificationBytes];
        private readonly BleBuffer _notification;
        private readonly GattLocalCharacteristic _toClient;
        private readonly BluetoothLEServer _server;
        private readonly Advertiser _advertiser;
        private readonly bool _needsPairing;
        private readonly int _passkey;

        // Both are written by the event thread.
        private GattSubscribedClient? _subscriber;
        private bool _isTrusted;

        public BleLink(string name, bool needsPairing, int passkey, int restartSeconds, Notices notices)
        {
            _notification = new BleBuffer(_notificationBytes);
            _needsPairing = needsPairing;
            _passkey = passkey;
            _isTrusted = !needsPairing;
            _server = BluetoothLEServer.Instance;
            _server.DeviceName = name;
            if (needsPairing)
            {
                // Most images forget a bond at reset, and none can tell a bonded phone once its address has changed.
                // The phone would go on offering a key that the board lacks.
                _server.Pairing.AllowBonding = false;
                _server.Pairing.IOCapabilities = DevicePairingIOCapabilities.DisplayOnly;
                _server.Pairing.ProtectionLevel = DevicePairingProtectionLevel.EncryptionAndAuthentication;
                _server.Pairing.PairingRequested += OnPairingRequested;
                _server.Pairing.PairingComplete += OnPairingComplete;
            }

            // Android writes without response where it may, and is then never told that it must pair.
            GattCharacteristicProperties writes = needsPairing
                ? GattCharacteristicProperties.Write
                : GattCharacteristicProperties.Write | GattCharacteristicProperties.WriteWithoutResponse;
            GattServiceProvider provider = GattServiceProvider.Create(NordicUuid("0001")).ServiceProvider;
            GattLocalCharacteristic fromClient = AddCharacteristic(provider, "0002", writes);
            fromClient.WriteRequested += OnWrite;
            _toClient = AddCharacteristic(provider, "0003", GattCharacteristicProperties.Notify);
            _toClient.SubscribedClientsChanged += OnSubscribersChanged;
            _advertiser = new Advertiser(provider, restartSeconds, notices);
            _server.Session.SessionStatusChanged += OnSessionChanged;
            _advertiser.Start();
        }

        public bool TrySend(byte[] bytes, int offset, int count)
        {
            // The stack guards reads and writes, but lets anybody subscribe: notifications are guarded here.
            GattSubscribedClient? subscriber = _subscriber;
            if (subscriber == null || !_isTrusted)
            {
                _advertiser.RestartIfDue();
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
            _advertiser.NoteConnection(session.Status == GattSessionStatus.Active);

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
