using System;

namespace NanoPitch
{
    /// <summary>Makes a device's status into a packet.</summary>
    internal sealed class StatusPacket
    {
        private readonly PitchDevice _device;

        // What never changes is in it from the start.
        private readonly byte[] _packet;

        public StatusPacket(PitchDevice device)
        {
            _device = device;
            DeviceStatus status = device.Status;
            int further = device.Settings.Steps.Length - StatusLayout.FirstFurtherKey;
            byte[] packet = _packet =
                Packet.Create(PacketType.Status, StatusLayout.FurtherSettings + (2 * further) - Packet.HeaderBytes);
            packet[StatusLayout.Method] = (byte)status.Method;
            packet[StatusLayout.SampleRateKilohertz] = (byte)(status.SampleRateHz / 1000);
            packet[StatusLayout.DelayHops] = (byte)(status.DelayMilliseconds / PitchTracker.HopMilliseconds);
            packet[StatusLayout.Version] = Analyser.Version / 10_000;
            packet[StatusLayout.Version + 1] = Analyser.Version / 100 % 100;
            packet[StatusLayout.Version + 2] = Analyser.Version % 100;
            Packet.Put32(packet, StatusLayout.BoardId, (int)status.BoardId);
            Packet.Put16(packet, StatusLayout.BoardId + 4, (int)(status.BoardId >> 32));
            Packet.Put16(packet, StatusLayout.Options, (int)status.Options);
            packet[StatusLayout.Voicing] = (byte)status.Voicing;
            packet[StatusLayout.FurtherSettingCount] = (byte)further;
        }

        /// <summary>Writes it, with the fields of one link, and returns the length.</summary>
        public int Encode(byte[] message, int nextFrame, int droppedFrames, OutputMode mode)
        {
            DeviceStatus status = _device.Status;
            Array.Copy(_packet, message, _packet.Length);
            Packet.Put32(message, StatusLayout.NextFrame, nextFrame);
            Packet.Put32(message, StatusLayout.Overruns, status.Overruns);
            Packet.Put32(message, StatusLayout.LostMilliseconds, (int)status.LostMilliseconds);
            Packet.Put32(message, StatusLayout.DroppedFrames, droppedFrames);
            message[StatusLayout.Mode] = (byte)mode;
            message[StatusLayout.HasSignal] = (byte)(status.HasSignal ? 1 : 0);
            message[StatusLayout.Slot] = (byte)status.Slot;
            message[StatusLayout.Flags] = (byte)((status.IsPaused ? StatusLayout.PausedFlag : 0)
                | (_device.SpeakerActive ? StatusLayout.SpeakerActiveFlag : 0)
                | (status.IsMeasuringTalker ? StatusLayout.MeasuringTalkerFlag : 0));
            message[StatusLayout.Store] = (byte)status.Store;
            message[StatusLayout.LoadPercent] = (byte)status.LoadPercent;

            // The first settings end where the method begins.
            int at = StatusLayout.MinHz;
            foreach (int value in _device.Settings.Steps)
            {
                message[at] = (byte)value;
                message[at + 1] = (byte)(value >> 8);
                if ((at += 2) == StatusLayout.Method)
                {
                    at = StatusLayout.FurtherSettings;
                }
            }

            return Packet.Seal(message);
        }
    }
}
