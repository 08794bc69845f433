using System.CommandLine;
using NanoPitch.Simulator.Tracking;

namespace NanoPitch.Cli.Options;

/// <summary>An option for each row of the firmware's table of settings that means something to a recording.</summary>
internal sealed class SettingOptions
{
    private readonly Setting[] _table = PitchSettings.Table();
    private readonly Option?[] _options;

    public SettingOptions(Command command) => _options = Array.ConvertAll(_table, setting => Add(command, setting));

    /// <summary>The value, if the user gave one.</summary>
    public double? Read(ParseResult parsed, SettingKey key) => _options[(int)key] switch
    {
        Option<bool> isOn => parsed.GetValue(isOn) ? 1 : null,
        Option<string> number => parsed.Number(number, _table[(int)key].Lowest, _table[(int)key].Highest),
        _ => null,
    };

    /// <summary>The name of an option that steers only the speech decision, if the user gave one.</summary>
    public string? GivenForSpeech(ParseResult parsed) => _options.OfType<Option>()
        .FirstOrDefault(option => option.Name.StartsWith("--speech-", StringComparison.Ordinal)
            && parsed.GetResult(option) is { Implicit: false })?.Name;

    public TrackerChoice Apply(ParseResult parsed, TrackerChoice choice)
    {
        for (SettingKey key = 0; (int)key < _table.Length; key++)
        {
            if (Read(parsed, key) is double value)
            {
                // A range is whole numbers. Rounding inwards keeps every guess within what was asked.
                choice = choice.With(key, (float)(key == SettingKey.MinHz ? Math.Ceiling(value) : value));
            }
        }

        return choice;
    }

    private static Option? Add(Command command, Setting setting)
    {
        if (setting.Meaning is null)
        {
            return null;
        }

        Option option = setting.Kind == SettingKind.Switch
            ? new Option<bool>("--" + setting.Name)
            : new Option<string>("--" + setting.Name) { HelpName = setting.Unit };
        option.Description = setting.Meaning
            + (setting.Kind == SettingKind.Number ? $" [default: {setting.Read(new PitchSettings())}]" : "");
        command.Add(option);
        return option;
    }
}
