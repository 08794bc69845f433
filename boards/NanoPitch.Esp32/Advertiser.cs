using System;
using nanoFramework.Device.Bluetooth;
using nanoFramework.Device.Bluetooth.GenericAttributeProfile;

namespace NanoPitch.Boards
{
    /// <summary>
    /// Keeps the board visible. A connection ends advertising, and nanoFramework's driver resumes it after a
    /// disconnect; but after a connection that fails it neither resumes nor tells. The library's only way to advertise
    /// again is to restart the radio, which leaks the name and blocks the runtime, so that is done sparingly.
    /// </summary>
    internal sealed class Advertiser
    {
        private const int MostFailedStarts = 5;
        private const int RetryMilliseconds = 1000;

        /// <summary>Asks for a restart at once, even of a connected radio. The event thread sets it.</summary>
        public bool MustRestart;

        private readonly GattServiceProvider _provider;
        private readonly FailureHandler? _failed;
        private readonly int _restartMilliseconds;
        private bool _hasStarted;
        private bool _isStopped;
        private int _failedStarts;

        // Both are also written by the event thread.
        private bool _isConnected;
        private int _beganMilliseconds;

        /// <param name="provider">The service to advertise.</param>
        /// <param name="restartSeconds">How often to restart while nobody is connected; 0 for never.</param>
        /// <param name="failed">Hears of a start that fails.</param>
        public Advertiser(GattServiceProvider provider, int restartSeconds, FailureHandler? failed)
        {
            _provider = provider;
            _restartMilliseconds = restartSeconds * 1000;
            _failed = failed;
        }

        public void Start()
        {
            MustRestart = false;
            try
            {
                StopRadio();
                _provider.StartAdvertising(
                    new GattServiceProviderAdvertisingParameters { IsConnectable = true, IsDiscoverable = true });
                _hasStarted = true;
                _failedStarts = 0;
            }
            catch (Exception failure)
            {
                _failedStarts++;
                _failed?.Invoke("BLE", failure);
            }

            NoteConnection(isConnected: false);
        }

        /// <summary>For good.</summary>
        public void Stop()
        {
            _isStopped = true;
            StopRadio();
        }

        public void RestartIfDue()
        {
            if (_isStopped)
            {
                return;
            }

            int dueMilliseconds =
                _failedStarts is > 0 and < MostFailedStarts ? RetryMilliseconds : _restartMilliseconds;
            if (MustRestart || (!_isConnected && dueMilliseconds != 0
                && (int)Environment.TickCount64 - _beganMilliseconds >= dueMilliseconds))
            {
                Start();
            }
        }

        public void NoteConnection(bool isConnected)
        {
            _beganMilliseconds = (int)Environment.TickCount64;
            _isConnected = isConnected;
        }

        private void StopRadio()
        {
            if (_hasStarted)
            {
                _hasStarted = false;
                _provider.StopAdvertising();
            }

            // A start that threw leaves the library believing that the radio runs.
            BluetoothLEServer.Instance.Stop();
        }
    }
}
