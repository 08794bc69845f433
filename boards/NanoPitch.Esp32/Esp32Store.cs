using System.IO;

namespace NanoPitch.Boards
{
    /// <summary>Keeps settings in two files on an ESP32's internal flash, drive I:.</summary>
    public sealed class Esp32Store : ISettingsStore
    {
        /// <inheritdoc/>
        public byte[]? Read(int place) => File.Exists(PathOf(place)) ? File.ReadAllBytes(PathOf(place)) : null;

        /// <inheritdoc/>
        public void Write(int place, byte[] record) => File.WriteAllBytes(PathOf(place), record);

        private static string PathOf(int place) => place == 0 ? @"I:\nanopitch.0" : @"I:\nanopitch.1";
    }
}
