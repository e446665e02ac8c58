using Eas.Files;

namespace Eas.Bench.Scopes;

/// <summary>Finds the channels that --channel and --reference name.</summary>
internal sealed class ChannelChoice
{
    private readonly string path;
    private readonly IReadOnlyList<Channel> channels;

    public ChannelChoice(string path, IReadOnlyList<Channel> channels, ProbeSettings probe)
    {
        (this.path, this.channels) = (path, channels);
        Reference = probe.Reference is null ? null : Choose("--reference", probe.Reference);
        Current = Choose("--channel", probe.Channel);
        if (Reference?.Title.Unit is 'A' or ColumnTitle.Foreign)
        {
            throw new InputException($"{path}: --reference must be the command voltage, but {Reference.Title.Text} is "
                + (Reference.Title.Unit == 'A' ? "in amps." : "not in volts."));
        }
    }

    public Channel Current { get; }

    public Channel? Reference { get; }

    public List<string> Notes { get; } = [];

    private Channel Choose(string option, string? choice)
    {
        Channel[] free = [.. channels.Where(channel => channel != Reference)];
        Channel[] found = choice is null ? free : [.. Named(option, choice).Intersect(free)];
        string names = free.Length == 0 ? "none" : string.Join(", ", free.Select(channel => channel.Title.Name));
        return found switch
        {
            [var only] => only,
            [] when choice is null => throw new InputException($"{path}: the only channel is the reference. Export the current's too."),
            [] => throw new InputException($"{path}: {option} {choice} matches no channel. To choose from: {names}."),
            _ when choice is null => throw new InputException($"{path}: say with {option} which channel is the current: {names}."),
            _ => throw new InputException($"{path}: {found.Length} columns are called {choice}. "
                + $"Give {option} the whole title of one, or rename the others: {names}."),
        };
    }

    private Channel[] Named(string option, string choice)
    {
        Channel[] called = [.. channels.Where(channel => channel.Title.IsCalled(choice))];
        if (called.Length > 0 || ColumnTitle.NumberOf(choice.Trim()) is not { } number)
        {
            return called;
        }

        // Where the file numbers its channels, one may be skipped, so a number never means a place.
        if (channels.Any(channel => channel.Title.Number is not null))
        {
            // A letter is only ever a letter: Channel A is not the file's Channel 1.
            Channel[] numbered = [.. channels.Where(channel => channel.Title.Number == number
                && (choice.Any(char.IsDigit) || !channel.Title.Name.Any(char.IsDigit)))];

            // Scripts may count a repeated time column as a channel, as version 0.1.0 did. Such a number is beyond the last channel.
            return numbered.Length == 0 && number > channels.Count && channels.DistinctBy(channel => channel.Axis.Column).Count() > 1
                && channels.Select(channel => channel.Title.Text).SequenceEqual(channels.Select((_, place) => $"CH{place + 1}"))
                && channels[0].Axis.Column == 0
                ? [.. channels.Where(channel => channel.Column == number)]
                : numbered;
        }

        Channel[] placed = [.. channels.Where((_, place) => place == number - 1)];
        Notes.AddRange(placed.Select(channel => $"{option} {choice} is {channel.Title.Name}, counting the file's channels from 1."));
        return placed;
    }
}
