using System;

namespace NanoPitch
{
    internal delegate float SettingReader(PitchSettings settings);

    internal delegate void SettingWriter(PitchSettings settings, float value);

    internal enum SettingKind
    {
        Number,

        /// <summary>0 for off, 1 for on.</summary>
        Switch,

        /// <summary>0, which lies outside the limits, for off.</summary>
        NumberOrOff,
    }

    /// <summary>
    /// A setting that can change while tracking. Its command, its place in the status and the store, and the tool's
    /// option all follow from this.
    /// </summary>
    internal sealed class Setting
    {
        public readonly string Name;
        public readonly SettingKind Kind;
        public readonly int Lowest;
        public readonly int Highest;
        public readonly int Decimals;

        /// <summary>The wire and the store hold a value as a signed 16-bit count of its last decimal.</summary>
        public readonly int StepsPerUnit = 1;

        public readonly SettingReader Read;
        public readonly SettingWriter Write;

        public Setting(
            string name, SettingKind kind, int lowest, int highest, int decimals, SettingReader read,
            SettingWriter write)
        {
            Name = name;
            Kind = kind;
            Lowest = lowest;
            Highest = highest;
            Decimals = decimals;
            Read = read;
            Write = write;
            for (int i = 0; i < decimals; i++)
            {
                StepsPerUnit *= 10;
            }
        }

        /// <summary>What the tool's help calls the value.</summary>
        public string Unit { get; set; } = "";

        /// <summary>The tool's help; null for a setting that means nothing to a recording.</summary>
        public string? Meaning { get; set; }

        public bool Allows(float value) =>
            (value >= Lowest && value <= Highest) || (Kind == SettingKind.NumberOrOff && value == 0);

        public int ToSteps(float value) => (int)((value * StepsPerUnit) + (value < 0 ? -0.5f : 0.5f));

        public float FromSteps(int steps) => (float)steps / StepsPerUnit;

        /// <exception cref="ArgumentException">The value is not allowed.</exception>
        public void Check(float value)
        {
            if (!Allows(value))
            {
                throw new ArgumentException("The " + Name + " must be between " + Lowest.ToString() + " and "
                    + Highest.ToString() + (Kind == SettingKind.NumberOrOff ? ", or 0 for none." : "."));
            }
        }
    }
}
