namespace NanoPitch
{
    /// <summary>
    /// The commands of docs/protocol.md. Each calls what a program could call, and a bad one changes nothing.
    /// </summary>
    internal sealed class CommandTable
    {
        private readonly Reply _ok = new(ReplyCode.Ok, "");
        private readonly Reply _okAfterPackets = new(ReplyCode.Ok, "", followsPackets: true);
        private readonly Reply _tooLong = new(ReplyCode.TooLong, "the line is too long for any command");
        private readonly Reply _noAudio = new(ReplyCode.NoAudioHere, "audio needs a UART at 460800 baud or more");
        private readonly Reply _noStore =
            new(ReplyCode.NoStore, "this board has no store, and its program gave it none");
        private readonly Reply _storeFailed = new(ReplyCode.StoreFailed, "the store could not be written");
        private readonly Reply _unknown;
        private readonly byte[] _on = Ascii.Bytes("on");
        private readonly byte[] _off = Ascii.Bytes("off");

        // In the order of OutputMode.
        private readonly byte[][] _modes = { Ascii.Bytes("binary"), Ascii.Bytes("text"), Ascii.Bytes("audio") };
        private readonly PitchDevice _device;

        // Commands whose names have the same length make a chain, so that a line meets few.
        private readonly Command?[] _lastOfLength = new Command?[CommandLine.MostBytes + 1];
        private string _names = "";

        public CommandTable(PitchDevice device)
        {
            _device = device;

            // Every good command is followed by a status.
            Add("status", () => { });
            Add("range", 2, ReplyCode.BadRange, "MIN MAX, whole numbers from 50 to 500", SetRange);
            AddSetting(SettingKey.Threshold, ReplyCode.BadThreshold);
            Add("mode", 1, ReplyCode.BadMode, "binary, text or audio", SetMode);
            for (int key = StatusLayout.FirstFurtherKey; key < device.Settings.Table.Length; key++)
            {
                AddSetting((SettingKey)key, ReplyCode.BadArgument);
            }

            Add("measure-talker", device.MeasureTalkerLevel);
            Add("forget-talker", device.ForgetTalker);
            Add("speaker", 1, ReplyCode.BadArgument, "on or off", SetSpeaker);
            Add("pause", device.Pause);
            Add("resume", device.Resume);
            Add("save", 0, ReplyCode.UnknownCommand, "", Save);
            Add("defaults", 0, ReplyCode.UnknownCommand, "", RestoreDefaults);
            _unknown = new Reply(ReplyCode.UnknownCommand, "the commands are " + _names);
        }

        /// <summary>Returns null if the arguments are bad.</summary>
        public delegate Reply? Handler(CommandLine line, LinkSession link);

        /// <summary>The command that a line names, if any.</summary>
        public Command? Find(CommandLine line)
        {
            Command? command = line.IsOverlong ? null : _lastOfLength[line.LengthOf(0)];
            while (command != null && !line.Is(0, command.Name))
            {
                command = command.Earlier;
            }

            return command;
        }

        /// <param name="command">What <see cref="Find"/> gave for the line.</param>
        /// <param name="line">With its arguments.</param>
        /// <param name="link">Where it came from.</param>
        public Reply Execute(Command? command, CommandLine line, LinkSession link)
        {
            if (command == null)
            {
                return line.IsOverlong ? _tooLong : _unknown;
            }

            return (line.WordCount == 1 + command.Arguments ? command.Run(line, link) : null)
                ?? command.Usage ?? _unknown;
        }

        private void Add(string name, Effect effect) => Add(name, 0, ReplyCode.UnknownCommand, "", (_, _) =>
        {
            effect();
            return _ok;
        });

        private void Add(string name, int arguments, ReplyCode refusal, string takes, Handler run)
        {
            Reply? usage = arguments == 0 ? null : new Reply(refusal, name + " takes " + takes);
            _lastOfLength[name.Length] =
                new Command(Ascii.Bytes(name), arguments, usage, run, _lastOfLength[name.Length]);
            _names += (_names.Length == 0 ? "" : ", ") + name;
        }

        private void AddSetting(SettingKey key, ReplyCode refusal)
        {
            Setting setting = _device.Settings.Table[(int)key];
            string takes = setting.Kind == SettingKind.Switch ? "on or off"
                : (setting.Kind == SettingKind.NumberOrOff ? "off, or " : "")
                    + setting.Lowest.ToString() + " to " + setting.Highest.ToString()
                    + (setting.Decimals == 0 ? ", with no" : ", with at most " + setting.Decimals.ToString())
                    + " decimals";
            Add(setting.Name, 1, refusal, takes, (line, _) => TrySet(key, setting, line) ? _ok : null);
        }

        private bool TrySet(SettingKey key, Setting setting, CommandLine line)
        {
            if (setting.Kind != SettingKind.Number && line.Is(1, _off))
            {
                return _device.Settings.TrySet(key, 0);
            }

            if (setting.Kind == SettingKind.Switch)
            {
                return line.Is(1, _on) && _device.Settings.TrySet(key, 1);
            }

            int thousandths = line.Thousandths(1);
            bool meansOff = setting.Kind == SettingKind.NumberOrOff && thousandths == 0;
            return !meansOff && thousandths % (1000 / setting.StepsPerUnit) == 0
                && _device.Settings.TrySet(key, thousandths / 1000f);
        }

        private Reply? SetRange(CommandLine line, LinkSession link)
        {
            int minMillihertz = line.Thousandths(1);
            int maxMillihertz = line.Thousandths(2);
            bool areWhole = minMillihertz % 1000 == 0 && maxMillihertz % 1000 == 0;
            return areWhole && _device.Settings.TrySetRange(minMillihertz / 1000, maxMillihertz / 1000) ? _ok : null;
        }

        private Reply? SetMode(CommandLine line, LinkSession link)
        {
            for (int mode = 0; mode < _modes.Length; mode++)
            {
                if (line.Is(1, _modes[mode]))
                {
                    Reply ok = link.Frames.Mode == OutputMode.Text ? _ok : _okAfterPackets;
                    return link.TrySetMode((OutputMode)mode) ? ok : _noAudio;
                }
            }

            return null;
        }

        private Reply? SetSpeaker(CommandLine line, LinkSession link)
        {
            bool isOn = line.Is(1, _on);
            if (!isOn && !line.Is(1, _off))
            {
                return null;
            }

            _device.SpeakerActive = isOn;
            return _ok;
        }

        private Reply Save(CommandLine line, LinkSession link)
        {
            if (_device.Status.Store == StoreState.None)
            {
                return _noStore;
            }

            _device.SaveSettings();
            return AwaitStore();
        }

        private Reply RestoreDefaults(CommandLine line, LinkSession link)
        {
            _device.RestoreDefaults();
            return AwaitStore();
        }

        /// <summary>Whoever gets the reply may cut the power, so it must come after the write.</summary>
        private Reply AwaitStore()
        {
            _device.Loop.Serve();
            return _device.Status.Store == StoreState.WriteFailed ? _storeFailed : _ok;
        }

        public sealed class Command
        {
            public readonly byte[] Name;
            public readonly int Arguments;

            /// <summary>The reply to bad arguments; null for a command that takes none.</summary>
            public readonly Reply? Usage;

            public readonly Handler Run;
            public readonly Command? Earlier;

            public Command(byte[] name, int arguments, Reply? usage, Handler run, Command? earlier)
            {
                Name = name;
                Arguments = arguments;
                Usage = usage;
                Run = run;
                Earlier = earlier;
            }
        }
    }
}
