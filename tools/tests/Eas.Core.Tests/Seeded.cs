using CsCheck;

namespace Eas.Core.Tests;

/// <summary>Checks a property on the same cases in every run. CsCheck's own seed fixes only the first case.</summary>
internal static class Seeded
{
    /// <summary>A failure names the case's seed, from which CsCheck's <c>Sample</c> shrinks it.</summary>
    public static void ForAll<T>(this Gen<T> cases, int count, Action<T> check)
    {
        PCG random = new(1, 2024);
        for (int index = 0; index < count; index++)
        {
            string seed = random.ToString();
            T value = cases.Generate(random, null, out _);
            try
            {
                check(value);
            }
            catch (Exception failure)
            {
                throw new InvalidOperationException($"Seed {seed}: {Check.Print(value)}", failure);
            }
        }
    }

    /// <summary>Both ends of a range, and values spread evenly over its orders of magnitude.</summary>
    public static Gen<long> Span(long minimum, long maximum) => Gen.Int[-100_000, 1_100_000].Select(step =>
        Math.Clamp((long)((minimum + 1) * Math.Pow((maximum + 1.0) / (minimum + 1), step / 1e6)) - 1, minimum, maximum));

    public static Gen<long> Signed(long largest) =>
        Span(0, largest).Select(Gen.Bool, (size, negative) => negative ? -size : size);
}
