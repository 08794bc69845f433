using System;
using System.Threading;

namespace NanoPitch.Boards
{
    /// <summary>Tells of failures in lines of text. With no debugger attached, nothing else would.</summary>
    internal sealed class Notices
    {
        public const string StopPrefix = "# stopped - ";
        public const string WarningPrefix = "# warning - ";

        private const int RepeatMilliseconds = 1000;
        private const long TicksBetweenWarnings = 5 * TimeSpan.TicksPerSecond;

        private readonly ILink _uart;
        private string? _lastSubject;
        private long _lastWarningTicks;

        public Notices(ILink uart) => _uart = uart;

        public void StopForEver(string cause)
        {
            byte[] line = Line(StopPrefix + cause);
            while (true)
            {
                _uart.TrySend(line, 0, line.Length);
                Thread.Sleep(RepeatMilliseconds);
            }
        }

        /// <summary>Never throws, and passes over a failure that it has just told of.</summary>
        public void Warn(string subject, Exception failure)
        {
            try
            {
                long now = DateTime.UtcNow.Ticks;
                if (subject != _lastSubject || now - _lastWarningTicks is < 0 or >= TicksBetweenWarnings)
                {
                    _lastSubject = subject;
                    _lastWarningTicks = now;
                    byte[] line = Line(WarningPrefix + subject + " failed: " + failure.Message);
                    _uart.TrySend(line, 0, line.Length);
                }
            }
            catch (Exception)
            {
                // Memory may have run out, and going on matters more than telling.
            }
        }

        private static byte[] Line(string text)
        {
            // The first line ending closes whatever was being sent.
            text = "\r\n" + text + "\r\n";
            var bytes = new byte[text.Length];
            for (int i = 0; i < bytes.Length; i++)
            {
                bytes[i] = (byte)text[i];
            }

            return bytes;
        }
    }
}
