using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;
using BleBuffer = nanoFramework.Device.Bluetooth.Buffer;

namespace NanoPitch.Boards
{
    /// <summary>A Nordic UART Service, as a link. The library's own NordicSpp cannot require pairing.</summary>
    public sealed class BleLink : ILink, IDisposable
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

        // Nearly always the same, and the library's setter is slow.
        private int _notificationLength = NotificationBytes;

        // Both are written by the event thread.
        private GattSubscribedClient? _subscriber;
        private bool _isTrusted;

        /// <summary>Starts the radio, and advertises.</summary>
        /// <param name="name">What a phone shows.</param>
        /// <param name="access">Open or paired.</param>
        /// <param name="passkey">As <see cref="Esp32Board.BlePasskey"/>.</param>
        /// <param name="restartSeconds">As <see cref="Esp32Board.BleRestartSeconds"/>.</param>
        /// <param name="failed">Hears if the radio does not start.</param>
        /// <exception cref="ArgumentException">An argument is invalid; the message says which.</exception>
        public BleLink(string name, BleAccess access, int passkey, int restartSeconds, FailureHandler? failed)
        {
            Check(access, passkey, restartSeconds);
            bool needsPairing = access != BleAccess.Open;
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
            }

            _server.Pairing.PairingComplete += OnPairingComplete;

            // Android writes without response where it may, and is then never told that it must pair.
            GattCharacteristicProperties writes = needsPairing
                ? GattCharacteristicProperties.Write
                : GattCharacteristicProperties.Write | GattCharacteristicProperties.WriteWithoutResponse;
            GattServiceProvider provider = GattServiceProvider.Create(NordicUuid("0001")).ServiceProvider;
            GattLocalCharacteristic fromClient = AddCharacteristic(provider, "0002", writes);
            fromClient.WriteRequested += OnWrite;
            _toClient = AddCharacteristic(provider, "0003", GattCharacteristicProperties.Notify);
            _toClient.SubscribedClientsChanged += OnSubscribersChanged;
            _advertiser = new Advertiser(provider, restartSeconds, failed);
            _server.Session.SessionStatusChanged += OnSessionChanged;
            _advertiser.Start();
        }

        /// <inheritdoc/>
        public bool TrySend(byte[] bytes, int offset, int count)
        {
            // The stack guards reads and writes, but lets anybody subscribe: notifications are guarded here.
            GattSubscribedClient? subscriber = _subscriber;
            if (subscriber == null || !_isTrusted || _advertiser.MustRestart)
            {
                _advertiser.RestartIfDue();
                return false;
            }

            Array.Copy(bytes, offset, _notificationBytes, 0, count);
            if (count != _notificationLength)
            {
                _notificationLength = count;
                _notification.Length = (uint)count;
            }

            return _toClient.NotifyValue(_notification, subscriber).Status == GattCommunicationStatus.Success;
        }

        /// <inheritdoc/>
        public int Receive(byte[] buffer) => _inbox.Take(buffer);

        /// <summary>Stops the radio, which also ends a connection.</summary>
        public void Dispose() => _advertiser.Stop();

        internal static void Check(BleAccess access, int passkey, int restartSeconds)
        {
            if (access is not (BleAccess.Open or BleAccess.Paired))
            {
                throw new ArgumentException("A BLE link is either open or paired.");
            }

            if (access == BleAccess.Paired && passkey is < 100_000 or > 999_999)
            {
                throw new ArgumentException("BLE pairing needs a passkey of your own, from 100000 to 999999.");
            }

            if (restartSeconds is < 0 or > 86_400)
            {
                throw new ArgumentException("BleRestartSeconds must be from 0 to 86400.");
            }
        }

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

        private void OnPairingComplete(object sender, DevicePairingEventArgs pairing)
        {
            bool hasPaired = pairing.Status == DevicePairingResultStatus.Paired;
            _isTrusted = !_needsPairing || (hasPaired && _server.Pairing.IsAuthenticated);

            // A second cancelled pairing is reported to crash the board (nanoframework/Home#1724).
            _advertiser.MustRestart |= !hasPaired;
        }
    }
}
