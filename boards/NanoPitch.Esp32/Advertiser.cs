using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace NanoPitch.Boards
{
    /// <summary>
    /// Keeps the board visible. A connection ends advertising, and nanoFramework's driver resumes it after a
    /// disconnect; but after a connection that fails it neither resumes nor tells. The library's only way to advertise
    /// again is to restart the radio, so that is done now and then while nobody is connected.
    /// </summary>
    internal sealed class Advertiser
    {
        private readonly GattServiceProvider _provider;
        private readonly Notices _notices;
        private readonly int _restartMilliseconds;
        private bool _hasStarted;

        // Both are also written by the event thread.
        private bool _isConnected;
        private int _beganMilliseconds;

        /// <param name="restartSeconds">0 for never.</param>
        public Advertiser(GattServiceProvider provider, int restartSeconds, Notices notices)
        {
            _provider = provider;
            _restartMilliseconds = restartSeconds * 1000;
            _notices = notices;
        }

        public void Start()
        {
            _beganMilliseconds = (int)Environment.TickCount64;
            try
            {
                if (_hasStarted)
                {
                    _hasStarted = false;
                    _provider.StopAdvertising();
                }

                // A start that threw leaves the library believing that the radio runs.
                BluetoothLEServer.Instance.Stop();
                _provider.StartAdvertising(
                    new GattServiceProviderAdvertisingParameters { IsConnectable = true, IsDiscoverable = true });
                _hasStarted = true;
            }
            catch (Exception failure)
            {
                _notices.Warn("BLE", failure);
            }
        }

        public void RestartIfDue()
        {
            if (!_isConnected && _restartMilliseconds != 0
                && (int)Environment.TickCount64 - _beganMilliseconds >= _restartMilliseconds)
            {
                Start();
            }
        }

        public void NoteConnection(bool isConnected)
        {
            _beganMilliseconds = (int)Environment.TickCount64;
            _isConnected = isConnected;
        }
    }
}
