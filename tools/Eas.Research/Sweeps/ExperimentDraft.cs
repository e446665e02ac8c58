using System.Text.RegularExpressions;
using Eas.Experiments;
using Eas.Files;

namespace Eas.Sweeps;

/// <summary>
/// Changes an experiment by the keys of its file, such as <c>gains.beta_s</c> or <c>link.2.goal_m</c>. It edits the text and reads
/// it back, so every key of the file can be set, and is checked by the file's own rules.
/// </summary>
internal sealed partial class ExperimentDraft
{
    private const string ModelHeader = "[model]";

    private static readonly string[] Fixed = ["format", "units"];

    private readonly Experiment original;
    private readonly OwnLaw? law;
    private readonly List<string> lines;
    private readonly List<Slot> slots = [];

    /// <param name="wanted">Keys that will be set. A law has its own defaults, so its parameters need not be in the experiment.</param>
    public ExperimentDraft(Experiment experiment, IEnumerable<string> wanted)
    {
        original = experiment;
        law = experiment.FlownLaw;
        if (law is not null)
        {
            const string Prefix = $"{OwnLaw.ParametersTable}.";
            IEnumerable<KeyValuePair<string, double>> added = wanted.Where(key => key.StartsWith(Prefix, StringComparison.Ordinal))
                .Select(key => KeyValuePair.Create(key[Prefix.Length..], 0.0));
            experiment = experiment with { Law = law with { Parameters = law.Parameters.UnionBy(added, each => each.Key).ToDictionary() } };
        }

        lines = [.. ExperimentText.Of(experiment, leaveOpen: true).Split('\n')];
        OfferModelKeys(experiment.Links.Count);
        Dictionary<string, int> counts = [];
        string prefix = "";
        foreach ((int index, string line) in lines.Index())
        {
            if (line.StartsWith('['))
            {
                prefix = PrefixOf(line, counts);
            }
            else if (line.TrimStart('#').Split(" = ", 2) is [string key, [not '"', ..] value] && !Fixed.Contains(key))
            {
                slots.AddRange(value[0] == '['
                    ? value.Split(',').Select((_, item) => new Slot($"{prefix}{key}.{item + 1}", index, item))
                    : [new Slot(prefix + key, index, null)]);
            }
        }
    }

    /// <summary>A key without its numbers, such as <c>link.goal_m</c>, stands for all that it could mean.</summary>
    public IEnumerable<string> Keys => slots.Select(slot => slot.Key).Union(slots.Select(slot => slot.KeyOfAll));

    /// <summary>What stands before the keys under a table's header, such as <c>link.2.</c>.</summary>
    /// <param name="counts">How often each repeated table has come so far.</param>
    public static string PrefixOf(string header, Dictionary<string, int> counts)
    {
        string table = header.Trim('[', ']');
        return header[1] == '[' ? $"{table}.{counts[table] = counts.GetValueOrDefault(table) + 1}." : $"{table}.";
    }

    /// <summary>The single values that a key stands for; none if the experiment has no such key.</summary>
    public IEnumerable<string> Meanings(string key) => Find(key).Select(slot => slot.Key);

    public void Set(string key, string value)
    {
        foreach (Slot slot in Find(key))
        {
            string[] sides = lines[slot.Line].TrimStart('#').Split(" = ", 2);
            string[] items = sides[1].Trim('[', ']').Split(',');
            items[slot.Item ?? 0] = value;
            lines[slot.Line] = $"{sides[0]} = {(slot.Item is null ? value : $"[{string.Join(',', items)}]")}";
        }
    }

    public Experiment Result()
    {
        const string Draft = "draft";
        try
        {
            Experiment read = ExperimentFile.Parse(string.Join('\n', lines), Draft);
            OwnLaw? loaded = law is null ? null : (law with { Parameters = read.Law!.Parameters }).Loaded();
            return (read with { Name = original.Name, Law = loaded }).WithUnits(original.Described);
        }
        catch (InputException error)
        {
            // The user has never seen this text, so its line numbers would mislead.
            throw new InputException(Place().Replace(error.Message, ""), error);
        }
    }

    [GeneratedRegex(@"^draft(, line \d+)?: ")]
    private static partial Regex Place();

    [GeneratedRegex(@"\.\d+")]
    private static partial Regex Numbers();

    private IEnumerable<Slot> Find(string key) => slots.Where(slot => slot.Key == key || slot.KeyOfAll == key);

    // What the model does not know is absent from the text. It stands there as a comment until it is set.
    private void OfferModelKeys(int linkCount)
    {
        if (!lines.Contains(ModelHeader))
        {
            lines.Add(ModelHeader);
        }

        int first = lines.IndexOf(ModelHeader) + 1;
        foreach (string key in ModelFile.Keys.Where(key => !lines.Exists(line => line.StartsWith($"{key} = ", StringComparison.Ordinal))))
        {
            lines.Insert(first, $"#{key} = {(key == ModelFile.TiltKey ? $"[{string.Join(',', new int[linkCount])}]" : "0")}");
        }
    }

    /// <param name="Item">The place in the line's list, if it has one.</param>
    private sealed record Slot(string Key, int Line, int? Item)
    {
        public string KeyOfAll { get; } = Numbers().Replace(Key, "");
    }
}
