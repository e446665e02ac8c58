namespace Eas.Bench.Scopes;

/// <summary>Reads the short numbers that fill an export, such as -1.25e-02, faster than the general parser and to the same bit.</summary>
internal static class PlainNumber
{
    // Up to here the digits and the power of ten are exact as doubles, so one multiplication or division rounds rightly.
    private const int MostDigits = 15;

    private static ReadOnlySpan<double> Powers =>
        [1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14, 1e15, 1e16, 1e17, 1e18, 1e19, 1e20, 1e21, 1e22];

    /// <summary>False also for a number of any other form.</summary>
    public static bool TryParse(ReadOnlySpan<char> text, out double value)
    {
        value = 0;
        (long whole, int digits, int point, int at) = (0, 0, -1, text is ['-' or '+', ..] ? 1 : 0);
        for (; at < text.Length && digits <= MostDigits; at++)
        {
            if (char.IsAsciiDigit(text[at]))
            {
                (whole, digits) = ((10 * whole) + (text[at] - '0'), digits + 1);
            }
            else if (text[at] == '.' && point < 0)
            {
                point = digits;
            }
            else
            {
                break;
            }
        }

        int? exponent = text[at..] switch
        {
            [] => 0,
            ['e' or 'E', '+' or '-', >= '0' and <= '9', >= '0' and <= '9'] rest =>
                (rest[1] == '-' ? -1 : 1) * ((10 * (rest[2] - '0')) + (rest[3] - '0')),
            _ => null,
        };
        if (digits is 0 or > MostDigits || exponent - (point < 0 ? 0 : digits - point) is not { } power || Math.Abs(power) >= Powers.Length)
        {
            return false;
        }

        value = (text[0] == '-' ? -1 : 1) * (power < 0 ? whole / Powers[-power] : whole * Powers[power]);
        return true;
    }
}
