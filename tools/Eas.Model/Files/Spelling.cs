namespace Eas.Files;

/// <summary>Helps with a word that is not among the allowed ones.</summary>
public static class Spelling
{
    /// <summary>A sentence that suggests the nearest allowed word, or lists them all when none is near.</summary>
    public static string Hint(string word, IReadOnlyCollection<string> allowed)
    {
        string typed = word.ToLowerInvariant();
        string? nearest = allowed
            .Where(candidate => IsNear(typed, candidate.ToLowerInvariant()))
            .MinBy(candidate => EditDistance(typed, candidate.ToLowerInvariant()));
        return nearest is null ? $"Allowed: {string.Join(", ", allowed)}." : $"Did you mean {nearest}?";
    }

    // The second test catches a key that was typed without its unit.
    private static bool IsNear(string typed, string candidate) =>
        EditDistance(typed, candidate) <= Math.Max(2, candidate.Length / 4)
        || candidate.StartsWith(typed + "_", StringComparison.Ordinal);

    private static int EditDistance(string from, string to)
    {
        int[] row = [.. Enumerable.Range(0, to.Length + 1)];
        foreach (char letter in from)
        {
            int diagonal = row[0]++;
            for (int i = 1; i <= to.Length; i++)
            {
                int replaced = diagonal + (letter == to[i - 1] ? 0 : 1);
                diagonal = row[i];
                row[i] = Math.Min(replaced, Math.Min(row[i], row[i - 1]) + 1);
            }
        }

        return row[to.Length];
    }
}
