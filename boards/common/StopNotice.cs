using System.Threading;

namespace NanoPitch.Boards
{
    /// <summary>
    /// Says why a board has stopped. With no debugger attached, an exception would leave it just silent.
    /// </summary>
    internal static class StopNotice
    {
        public const string Prefix = "# stopped - ";

        private const int RepeatMilliseconds = 1000;

        public static void RepeatForEver(ILink uart, string cause)
        {
            // The first line ending closes whatever was being sent.
            string line = "\r\n" + Prefix + cause + "\r\n";
            var letter = new byte[1];
            while (true)
            {
                // One at a time fits the write's time-out at any baud rate.
                for (int i = 0; i < line.Length; i++)
                {
                    letter[0] = (byte)line[i];
                    uart.TrySend(letter, 0, 1);
                }

                Thread.Sleep(RepeatMilliseconds);
            }
        }
    }
}
