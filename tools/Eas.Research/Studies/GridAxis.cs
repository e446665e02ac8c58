namespace Eas.Studies;

/// <summary>Evenly spaced values of a <c>--plant-set</c> key.</summary>
public sealed record GridAxis(string Key, double From, double Step, int Count)
{
    public IEnumerable<double> Values => Enumerable.Range(0, Count).Select(index => Math.Round(From + (index * Step), 9));
}
