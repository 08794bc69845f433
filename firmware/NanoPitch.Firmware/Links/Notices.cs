using System;

namespace NanoPitch
{
    /// <summary>The lines that tell of failures. With no debugger attached, nothing else would.</summary>
    internal sealed class Notices
    {
        public const string WarningPrefix = "# warning - ";

        private const int KeptLines = 4;
        private const int LongestText = 160;
        private const int HopsBetweenRepeats = 5 * PitchTracker.HopsPerSecond;

        /// <summary>How many there have been.</summary>
        public int Count;

        private readonly Notice?[] _kept = new Notice?[KeptLines];

        /// <summary>Passes over a subject that it has just told of.</summary>
        public void Add(string subject, Exception failure, int hop)
        {
            foreach (Notice? notice in _kept)
            {
                if (notice != null && notice.Subject == subject && (uint)(hop - notice.Hop) < HopsBetweenRepeats)
                {
                    return;
                }
            }

            // The first line ending parts it from a packet before it.
            string text = subject + " failed: " + failure.Message;
            byte[] line = Ascii.Bytes(
                "\r\n" + WarningPrefix + (text.Length > LongestText ? text.Substring(0, LongestText) : text) + "\r\n");
            for (int i = 2; i < line.Length - 2; i++)
            {
                line[i] = line[i] is < (byte)' ' or > (byte)'~' ? (byte)' ' : line[i];
            }

            _kept[Count % KeptLines] = new Notice(subject, hop, line);
            Count++;
        }

        /// <summary>The oldest line that is kept and that a link has not had, of which there must be one.</summary>
        public byte[] Take(ref int taken)
        {
            taken = taken < Count - KeptLines ? Count - KeptLines : taken;
            return _kept[taken++ % KeptLines]!.Line;
        }

        private sealed class Notice
        {
            public readonly string Subject;
            public readonly int Hop;
            public readonly byte[] Line;

            public Notice(string subject, int hop, byte[] line)
            {
                Subject = subject;
                Hop = hop;
                Line = line;
            }
        }
    }
}
