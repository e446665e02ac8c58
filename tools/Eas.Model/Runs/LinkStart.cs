using System.Globalization;
using System.Text.Json.Serialization;

namespace Eas.Runs;

/// <summary>A link's gap and its rate at the start of control, each with the standard deviation of its measurement.</summary>
public sealed record LinkStart(
    double GapM, double GapSdM,
    [property: JsonPropertyName("rate_m_s")] double RateMS, [property: JsonPropertyName("rate_sd_m_s")] double RateSdMS)
{
    /// <summary>The distance from a gap, in millimetres with a sign.</summary>
    public string OffText(double startM) => Signed((GapM - startM) * 1e3, 1);

    /// <summary>In millimetres a second, with a sign.</summary>
    public string RateText() => Signed(RateMS * 1e3, 2);

    private static string Signed(double value, int decimals) =>
        (Math.Round(value, decimals) < 0 ? "-" : "+") + Math.Abs(value).ToString($"F{decimals}", CultureInfo.InvariantCulture);
}
